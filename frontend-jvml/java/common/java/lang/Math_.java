package java.lang;

import jflint.Added;
import jflint.C;
import jflint.Op;
import jflint.Original;
import jflint.Replaces;
import jflint.Since;

/** HotSpot has its own code for these functions, which like the runtime's and the C library's is all but exact. */
@Replaces("java.lang.Math")
final class Math_ {
    @Original @Op("smin") static native int min(int a, int b);
    @Original @Op("smax") static native int max(int a, int b);
    @Original @Op("smin") static native long min(long a, long b);
    @Original @Op("smax") static native long max(long a, long b);
    @Original @Op("fmin") static native float min(float a, float b);
    @Original @Op("fmax") static native float max(float a, float b);
    @Original @Op("fmin") static native double min(double a, double b);
    @Original @Op("fmax") static native double max(double a, double b);
    @Original @Op("fabs") static native float abs(float a);
    @Original @Op("fabs") static native double abs(double a);
    @Original @Op("smulhi") static native long multiplyHigh(long a, long b);
    @Original @Op("sqrt") static native double sqrt(double a);
    @Original @Op("floor") static native double floor(double a);
    @Original @Op("ceil") static native double ceil(double a);
    @Original @Op("nearest") static native double rint(double a);
    @Original @Op("fma") static native float fma(float a, float b, float c);
    @Original @Op("fma") static native double fma(double a, double b, double c);

    @Original @C("jflint_sine") static native double sin(double a);
    @Original @C("jflint_cosine") static native double cos(double a);
    @Original @C static native double tan(double a);
    @Original @C static native double exp(double a);
    @Original @C static native double log(double a);
    @Original @C static native double log10(double a);

    @Since(25) @Added @C("jflint_tanh") private static native double nearestTanh(double a);
    @Since(25) @Added @C("jflint_cube_root") private static native double nearestCubeRoot(double a, double guess);

    @Since(25)
    static double tanh(double a) {
        double nearest = nearestTanh(a);
        return Double.isNaN(nearest) ? StrictMath.tanh(a) : nearest;
    }

    @Since(25)
    static double cbrt(double a) {
        double guess = StrictMath.cbrt(a), nearest = nearestCubeRoot(a, guess);
        return Double.isNaN(nearest) ? guess : nearest;
    }

    @Added @C("pow") private static native double power(double base, double exponent);

    /** C gives 1 for a base of 1 or -1 whatever the exponent, and NaN for a signalling one; Java does not. */
    static double pow(double base, double exponent) {
        if (exponent == 2) {
            return base * base;
        } else if (exponent == 0.5 && base > 0) {
            return Math.sqrt(base);
        } else if (exponent == 0) {
            return 1;
        }
        return Math.abs(base) == 1 && !Double.isFinite(exponent) ? Double.NaN : power(base, exponent);
    }
}
