package java.util;

import jflint.Original;
import jflint.Replaces;
import jflint.SystemProperties;

@Replaces("java.util.Locale")
final class Locale_ {
    @Original("getDefaultExtensions") static native Optional<?> parseExtensions(String text);

    /** Parsing them takes regular expressions, and only {@code -D} gives any. */
    static Optional<?> getDefaultExtensions(String text) {
        boolean given = SystemProperties.given("user.extensions", null) != null
            || SystemProperties.given("user.extensions.display", null) != null
            || SystemProperties.given("user.extensions.format", null) != null;
        return given ? parseExtensions(text) : Optional.empty();
    }
}
