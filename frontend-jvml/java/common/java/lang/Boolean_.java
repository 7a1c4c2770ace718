package java.lang;

import jflint.Fold;
import jflint.Original;
import jflint.Replaces;

@Replaces("java.lang.Boolean")
final class Boolean_ {
    @Original @Fold static native boolean parseBoolean(String text);
}
