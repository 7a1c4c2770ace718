package java.lang;

import jflint.Added;
import jflint.C;
import jflint.Circular;
import jflint.Exponential;
import jflint.Op;
import jflint.Original;
import jflint.Replaces;

@Replaces("java.lang.StrictMath")
final class StrictMath_ {
    @Original @Op("sqrt") static native double sqrt(double x);
    @Added @C private static native double remainder(double a, double b);

    /** With a tiny divisor, glibc can lose the sign of a zero. */
    static double IEEEremainder(double a, double b) {
        double rest = remainder(a, b);
        return rest == 0 ? Math.copySign(0.0, a) : rest;
    }

    static double sin(double x) { return Circular.sin(x); }
    static double cos(double x) { return Circular.cos(x); }
    static double tan(double x) { return Circular.tan(x); }
    static double asin(double x) { return Circular.asin(x); }
    static double acos(double x) { return Circular.acos(x); }
    static double atan(double x) { return Circular.atan(x); }
    static double atan2(double y, double x) { return Circular.atan2(y, x); }
    static double log(double x) { return Exponential.log(x); }
    static double log10(double x) { return Exponential.log10(x); }
    static double log1p(double x) { return Exponential.log1p(x); }
    static double expm1(double x) { return Exponential.expm1(x); }
    static double sinh(double x) { return Exponential.sinh(x); }
    static double cosh(double x) { return Exponential.cosh(x); }
    static double tanh(double x) { return Exponential.tanh(x); }
}
