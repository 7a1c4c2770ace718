package java.lang;

import jflint.C;
import jflint.Op;
import jflint.Original;
import jflint.Replaces;

@Replaces("java.lang.StrictMath")
final class StrictMath_ {
    @Original @Op("sqrt") static native double sqrt(double a);
    @Original @C("remainder") static native double IEEEremainder(double a, double b);
    @Original @C static native double sin(double a);
    @Original @C static native double cos(double a);
    @Original @C static native double tan(double a);
    @Original @C static native double asin(double a);
    @Original @C static native double acos(double a);
    @Original @C static native double atan(double a);
    @Original @C static native double atan2(double y, double x);
    @Original @C static native double log(double a);
    @Original @C static native double log10(double a);
    @Original @C static native double log1p(double a);
    @Original @C static native double expm1(double a);
    @Original @C static native double sinh(double a);
    @Original @C static native double cosh(double a);
    @Original @C static native double tanh(double a);
}
