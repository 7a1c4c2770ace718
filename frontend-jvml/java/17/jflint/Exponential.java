package jflint;

/** The logarithms and hyperbolic functions of {@code StrictMath}, bound as {@link Circular} is. */
public final class Exponential {
    private static final double LN2_HEAD = 6.93147180369123816490e-01;
    private static final double LN2_TAIL = 1.90821492927058770002e-10;
    private static final double[] LOGARITHM = {
        6.666666666666735130e-01, 3.999999999940941908e-01, 2.857142874366239149e-01, 2.222219843214978396e-01,
        1.818357216161805012e-01, 1.531383769920937332e-01, 1.479819860511658591e-01,
    };
    private static final double[] LOGARITHM_EVEN = {LOGARITHM[0], LOGARITHM[2], LOGARITHM[4], LOGARITHM[6]};
    private static final double[] LOGARITHM_ODD = {LOGARITHM[1], LOGARITHM[3], LOGARITHM[5]};
    private static final double[] GROWTH = {
        1, -3.33333333333331316428e-02, 1.58730158725481460165e-03, -7.93650757867487942473e-05,
        4.00821782732936239552e-06, -2.01099218183624371326e-07,
    };

    private Exponential() {}

    /** For a positive, finite number, subnormal ones included. */
    private static int exponent(double x) {
        return x < Double.MIN_NORMAL ? Math.getExponent(x * 0x1p54) - 54 : Math.getExponent(x);
    }

    private static double outOfDomain(double x) {
        return x == 0 ? Double.NEGATIVE_INFINITY : x > 0 ? x : Double.NaN;
    }

    public static double log(double x) {
        if (!(x > 0 && Double.isFinite(x))) {
            return outOfDomain(x);
        }
        int leading = Circular.magnitude(Math.scalb(x, -exponent(x))) & 0xfffff;
        int k = exponent(x) + (leading + 0x95f64 >> 20);
        double f = Math.scalb(x, -k) - 1;
        if ((leading + 2 & 0xfffff) < 3) {
            double rest = f * f * (0.5 - 0.33333333333333333 * f);
            return k == 0 ? f - rest : k * LN2_HEAD - ((rest - k * LN2_TAIL) - f);
        }
        double s = f / (2 + f);
        double square = s * s;
        double fourth = square * square;
        double series = square * Circular.polynomial(fourth, LOGARITHM_EVEN) + fourth * Circular.polynomial(fourth, LOGARITHM_ODD);
        if ((leading - 0x6147a | 0x6b851 - leading) > 0) {
            return assemble(k, f, s, series, k * LN2_TAIL);
        }
        return k == 0 ? f - s * (f - series) : k * LN2_HEAD - ((s * (f - series) - k * LN2_TAIL) - f);
    }

    /** k log(2) + log(1 + f), from the series in s = f / (2 + f). */
    private static double assemble(int k, double f, double s, double series, double tail) {
        double half = 0.5 * f * f;
        return k == 0 ? f - (half - s * (half + series)) : k * LN2_HEAD - ((half - (s * (half + series) + tail)) - f);
    }

    public static double log10(double x) {
        if (!(x > 0 && Double.isFinite(x))) {
            return outOfDomain(x);
        }
        int k = exponent(x) < 0 ? exponent(x) + 1 : exponent(x);
        return k * 3.69423907715893078616e-13 + 4.34294481903251816668e-01 * log(Math.scalb(x, -k)) + k * 3.01029995663611771306e-01;
    }

    public static double log1p(double x) {
        int size = Circular.magnitude(x);
        if (!(x > -1 && Double.isFinite(x))) {
            return outOfDomain(x + 1);
        } else if (size < 0x3e200000) {
            return size < 0x3c900000 ? x : x - x * x * 0.5;
        }
        int k = 0;
        double f = x;
        double lost = 0;
        boolean tiny = false;
        if (x > 0 ? size >= 0x3fda827a : size > 0x3fd2bec3) {
            double sum = size < 0x43400000 ? 1 + x : x;
            k = Math.getExponent(sum);
            lost = size < 0x43400000 ? (k > 0 ? 1 - (sum - x) : x - (sum - 1)) / sum : 0;
            int leading = Circular.magnitude(sum) & 0xfffff;
            k += leading < 0x6a09e ? 0 : 1;
            tiny = leading == 0 || leading > 0xffffc;
            f = Math.scalb(sum, -k) - 1;
        }
        double tail = k * LN2_TAIL + lost;
        if (tiny) {
            double rest = 0.5 * f * f * (1 - 0.66666666666666666 * f);
            return k == 0 ? f - rest : k * LN2_HEAD - ((rest - tail) - f);
        }
        double s = f / (2 + f);
        return assemble(k, f, s, s * s * Circular.polynomial(s * s, LOGARITHM), tail);
    }

    public static double expm1(double given) {
        int size = Circular.magnitude(given);
        if (size < 0x3c900000 || Double.isNaN(given)) {
            return given;
        } else if (given > 7.09782712893383973096e+02 || given < 0 && size >= 0x4043687a) {
            return given > 0 ? Double.POSITIVE_INFINITY : -1;
        }
        int k = size <= 0x3fd62e42 ? 0
                : size < 0x3ff0a2b2 ? (int) Math.signum(given)
                : (int) (1.44269504088896338700e+00 * given + Math.copySign(0.5, given));
        double head = given - k * LN2_HEAD;
        double x = head - k * LN2_TAIL;
        double half = x * (0.5 * x);
        double series = Circular.polynomial(half, GROWTH);
        double t = 3 - series * (0.5 * x);
        double error = half * ((series - t) / (6 - x * t));
        if (k == 0) {
            return x - (x * error - half);
        }
        double lost = (head - x) - k * LN2_TAIL;
        error = (x * (error - lost) - lost) - half;
        if (k == -1) {
            return 0.5 * (x - error) - 0.5;
        } else if (k == 1) {
            return x < -0.25 ? -2 * (error - (x + 0.5)) : 1 + 2 * (x - error);
        } else if (k < 0 || k > 56) {
            return Math.scalb(1 - (error - x), k) - 1;
        }
        double unit = Math.scalb(1.0, -k);
        return Math.scalb(k < 20 ? (1 - unit) - (error - x) : (x - (error + unit)) + 1, k);
    }

    /** Half of exp(x) for a large x, which may be finite where exp(x) is not. */
    private static double halfExp(double x) {
        if (Circular.magnitude(x) < 0x40862e42) {
            return 0.5 * StrictMath.exp(x);
        }
        double root = StrictMath.exp(0.5 * x);
        return 0.5 * root * root;
    }

    public static double sinh(double given) {
        double x = Math.abs(given);
        if (!(x < 22)) {
            return Math.copySign(halfExp(x), given);
        }
        double t = expm1(x);
        return x < 0x1p-28 ? given : Math.copySign(0.5, given) * (x < 1 ? 2 * t - t * t / (t + 1) : t + t / (t + 1));
    }

    public static double cosh(double given) {
        double x = Math.abs(given);
        if (Circular.magnitude(x) < 0x3fd62e43) {
            double t = expm1(x);
            return 1 + t * t / (2 * (1 + t));
        }
        return x < 22 ? 0.5 * StrictMath.exp(x) + 0.5 / StrictMath.exp(x) : halfExp(x);
    }

    public static double tanh(double given) {
        double x = Math.abs(given);
        if (x < 0x1p-55 || Double.isNaN(x)) {
            return given;
        }
        double t = expm1(x < 1 ? -2 * x : 2 * x);
        return Math.copySign(x >= 22 ? 1 : x < 1 ? -t / (t + 2) : 1 - 2 / (t + 2), given);
    }
}
