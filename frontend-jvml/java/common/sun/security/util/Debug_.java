package sun.security.util;

import jflint.Fold;
import jflint.Replaces;

/** The library's own diagnostics, which are off. */
@Replaces(value = "sun.security.util.Debug", initializer = false)
final class Debug_ {
    @Fold
    static Debug getInstance(String option, String prefix) {
        return null;
    }

    @Fold
    static Debug getInstance(String option) {
        return null;
    }

    @Fold
    static boolean isOn(String option) {
        return false;
    }
}
