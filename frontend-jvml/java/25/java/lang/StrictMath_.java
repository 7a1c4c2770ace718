package java.lang;

import jflint.Op;
import jflint.Original;
import jflint.Replaces;

/** The other functions are written in Java. */
@Replaces("java.lang.StrictMath")
final class StrictMath_ {
    @Original @Op("sqrt") static native double sqrt(double x);
}
