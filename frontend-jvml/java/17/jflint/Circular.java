package jflint;

/**
 * The circular functions of {@code StrictMath}. Its specification fixes every bit of their results by
 * naming the methods of fdlibm, so the coefficients and the order of rounding here are not free.
 */
public final class Circular {
    private static final double HALF_PI = Math.PI / 2;
    private static final double QUARTER_PI = Math.PI / 4;
    /** What {@code HALF_PI} lacks. */
    private static final double HALF_PI_TAIL = 6.12323399573676603587e-17;
    /** Pi/2 in pieces of 33 bits, each with what is left after it. */
    private static final double[] HALF_PI_PIECES = {
        1.57079632673412561417e+00, 6.07710050650619224932e-11, 6.07710050630396597660e-11,
        2.02226624879595063154e-21, 2.02226624871116645580e-21, 8.47842766036889956997e-32,
    };
    private static final long DIGIT = (1 << 24) - 1;
    private static final double[] HALF_PI_DIGITS = {
        1.57079625129699707031e+00, 7.54978941586159635335e-08, 5.39030252995776476554e-15,
        3.28200341580791294123e-22, 1.27065575308067607349e-29,
    };
    /** The bits of 2/pi after the binary point. */
    private static final long[] TWO_OVER_PI = {
        0xa2f9836e4e441529L, 0xfc2757d1f534ddc0L, 0xdb6295993c439041L, 0xfe5163abdebbc561L,
        0xb7246e3a424dd2e0L, 0x06492eea09d1921cL, 0xfe1deb1cb129a73eL, 0xe88235f52ebb4484L,
        0xe99c7026b45f7e41L, 0x3991d639835339f4L, 0x9c845f8bbdf9283bL, 0x1ff897ffde05980fL,
        0xef2f118b5a0a6d1fL, 0x6d367ecf27cb09b7L, 0x4f463f669e5fea2dL, 0x7527bac7ebe5f17bL,
        0x3d0739f78a5292eaL, 0x6bfb5fb11f8d5d08L, 0x56033046fc7b6babL, 0xf0cfbc209af4361dL,
    };
    private static final double[] SINE = {
        8.33333333332248946124e-03, -1.98412698298579493134e-04, 2.75573137070700676789e-06,
        -2.50507602534068634195e-08, 1.58969099521155010221e-10,
    };
    private static final double[] COSINE = {
        4.16666666666666019037e-02, -1.38888888888741095749e-03, 2.48015872894767294178e-05,
        -2.75573143513906633035e-07, 2.08757232129817482790e-09, -1.13596475577881948265e-11,
    };
    private static final double[] TANGENT_ODD = {
        1.33333333333201242699e-01, 2.18694882948595424599e-02, 3.59207910759131235356e-03,
        5.88041240820264096874e-04, 7.81794442939557092300e-05, -1.85586374855275456654e-05,
    };
    private static final double[] TANGENT_EVEN = {
        5.39682539762260521377e-02, 8.86323982359930005737e-03, 1.45620945432529025516e-03,
        2.46463134818469906812e-04, 7.14072491382608190305e-05, 2.59073051863633712884e-05,
    };
    private static final double[] ARCSINE_ABOVE = {
        1.66666666666666657415e-01, -3.25565818622400915405e-01, 2.01212532134862925881e-01,
        -4.00555345006794114027e-02, 7.91534994289814532176e-04, 3.47933107596021167570e-05,
    };
    private static final double[] ARCSINE_BELOW = {
        1, -2.40339491173441421878e+00, 2.02094576023350569471e+00, -6.88283971605453293030e-01, 7.70381505559019352791e-02,
    };
    private static final double[] ARCTANGENT_EVEN = {
        3.33333333333329318027e-01, 1.42857142725034663711e-01, 9.09088713343650656196e-02,
        6.66107313738753120669e-02, 4.97687799461593236017e-02, 1.62858201153657823623e-02,
    };
    private static final double[] ARCTANGENT_ODD = {
        -1.99999999998764832476e-01, -1.11111104054623557880e-01, -7.69187620504482999495e-02,
        -5.83357013379057348645e-02, -3.65315727442169155270e-02,
    };

    /** An angle less some quarter turns, as the sum of two numbers. */
    private record Reduced(int quarters, double head, double tail) {}

    private Circular() {}

    /** Horner's rule; the constant term comes first. */
    static double polynomial(double x, double[] coefficients) {
        double sum = coefficients[coefficients.length - 1];
        for (int i = coefficients.length - 2; i >= 0; i--) {
            sum = coefficients[i] + x * sum;
        }
        return sum;
    }

    /** The upper half of the magnitude's bits, on which the methods choose their ranges. */
    static int magnitude(double x) {
        return (int) (Double.doubleToRawLongBits(x) >>> 32) & 0x7fffffff;
    }

    private static double upperHalf(double x) {
        return Double.longBitsToDouble(Double.doubleToRawLongBits(x) & 0xffffffff00000000L);
    }

    private static Reduced reduce(double x) {
        int size = magnitude(x);
        if (size <= 0x3fe921fb) {
            return new Reduced(0, x, 0);
        }
        Reduced reduced = size <= 0x413921fb ? reduceModerate(Math.abs(x), size) : reduceHuge(Math.abs(x));
        return x > 0 ? reduced : new Reduced(-reduced.quarters, -reduced.head, -reduced.tail);
    }

    /** Subtracts one more piece of pi/2 each time that cancellation has eaten too many bits. */
    private static Reduced reduceModerate(double x, int size) {
        int quarters = size < 0x4002d97c ? 1 : (int) (x * 6.36619772367581382433e-01 + 0.5);
        double rest = x - quarters * HALF_PI_PIECES[0];
        double excess = quarters * HALF_PI_PIECES[1];
        if (size == 0x3ff921fb) {
            rest -= HALF_PI_PIECES[2];
            excess = HALF_PI_PIECES[3];
        } else if (quarters >= 32 || quarters > 1 && size == magnitude(quarters * HALF_PI)) {
            for (int piece = 2; piece <= 4 && (size >> 20) - (magnitude(rest - excess) >> 20) > (piece == 2 ? 16 : 49); piece += 2) {
                double before = rest;
                double step = quarters * HALF_PI_PIECES[piece];
                rest = before - step;
                excess = quarters * HALF_PI_PIECES[piece + 1] - ((before - rest) - step);
            }
        }
        double head = rest - excess;
        return new Reduced(quarters, head, (rest - head) - excess);
    }

    /** A digit of 2/pi in base 2^24; those before the point are zero. */
    private static long digitOfTwoOverPi(int index) {
        int bit = 24 * index;
        return index < 0 ? 0 : (TWO_OVER_PI[bit >> 6] << bit | TWO_OVER_PI[(bit >> 6) + 1] >>> 1 >>> ~bit) >>> 40;
    }

    /**
     * Multiplies, in base 2^24, by just those digits of 2/pi that matter modulo a whole turn, and keeps
     * four digits after the first that is not zero.
     */
    private static Reduced reduceHuge(double x) {
        long bits = Double.doubleToRawLongBits(x) << 11 | Long.MIN_VALUE;
        long[] factor = {bits >>> 40, bits >>> 16 & DIGIT, bits << 8 & DIGIT};
        int first = Math.max(0, (Math.getExponent(x) - 26) / 24);
        // The power of two that a unit of digits[2] stands for; digits[0] takes the whole turns.
        int scale = Math.getExponent(x) - 23 - 24 * (first + 1);
        for (int last = 6; ; ) {
            long[] digits = new long[last + 1];
            for (int i = 2; i <= last; i++) {
                for (int j = 0; j < factor.length; j++) {
                    digits[i] += factor[j] * digitOfTwoOverPi(first + i - 2 - j);
                }
            }
            carry(digits);
            int top = scale > 0 ? 3 : scale > -24 ? 2 : 1;
            int fractionBits = 24 * (top - 2) - scale;
            long leading = digits[top - 1] << 48 | digits[top] << 24 | digits[top + 1];
            int quarters = (int) (leading + (1L << fractionBits + 23) >>> fractionBits + 24);
            int sign = (leading >>> fractionBits + 23 & 1) == 0 ? 1 : -1;
            for (int i = 0; i <= last; i++) {
                digits[i] *= sign;
            }
            carry(digits);
            digits[top] &= (1L << fractionBits) - 1;
            while (top < last && digits[top] == 0) {
                top++;
            }
            if (last >= top + 4) {
                return timesHalfPi(digits, top, scale, quarters, sign);
            }
            last = top + 4;
        }
    }

    private static void carry(long[] digits) {
        for (int i = digits.length - 1; i > 0; i--) {
            digits[i - 1] += digits[i] >> 24;
            digits[i] &= DIGIT;
        }
    }

    private static Reduced timesHalfPi(long[] digits, int top, int scale, int quarters, int sign) {
        double[] columns = new double[digits.length - top];
        double head = 0;
        for (int i = columns.length - 1; i >= 0; i--) {
            for (int k = 0; k <= i && k < HALF_PI_DIGITS.length; k++) {
                columns[i] += HALF_PI_DIGITS[k] * Math.scalb((double) digits[top + i - k], scale - 24 * (top + i - k - 2));
            }
            head += columns[i];
        }
        double tail = -head;
        for (double column : columns) {
            tail += column;
        }
        return new Reduced(quarters, sign * head, sign * tail);
    }

    private static double sine(Reduced angle, boolean exact) {
        double x = angle.head;
        double square = x * x;
        double cube = square * x;
        double series = polynomial(square, SINE);
        double sixth = -1.66666666666666324348e-01;
        return magnitude(x) < 0x3e400000 ? x
                : exact ? x + cube * (sixth + square * series)
                : x - ((square * (0.5 * angle.tail - cube * series) - angle.tail) - cube * sixth);
    }

    private static double cosine(Reduced angle) {
        int size = magnitude(angle.head);
        double square = angle.head * angle.head;
        double correction = square * (square * polynomial(square, COSINE)) - angle.head * angle.tail;
        double lead = size < 0x3fd33333 ? 0 : size > 0x3fe90000 ? 0.28125 : upperHalf(Math.abs(angle.head)) / 4;
        return size < 0x3e400000 ? 1 : (1 - lead) - ((0.5 * square - lead) - correction);
    }

    /** The sine of the angle that lies {@code ahead} quarter turns further on. */
    private static double wave(double x, int ahead) {
        if (!Double.isFinite(x)) {
            return Double.NaN;
        }
        Reduced angle = reduce(x);
        int quarter = angle.quarters + ahead;
        double value = (quarter & 1) == 0 ? sine(angle, magnitude(x) <= 0x3fe921fb) : cosine(angle);
        return (quarter & 2) == 0 ? value : -value;
    }

    public static double sin(double x) {
        return wave(x, 0);
    }

    public static double cos(double x) {
        return wave(x, 1);
    }

    public static double tan(double given) {
        if (!Double.isFinite(given)) {
            return Double.NaN;
        }
        Reduced angle = reduce(given);
        boolean inverted = (angle.quarters & 1) != 0;
        double x = angle.head;
        double tail = angle.tail;
        if (magnitude(x) < 0x3e300000) {
            return inverted ? negativeReciprocal(x, tail) : x;
        }
        double sign = Math.copySign(1, x);
        boolean steep = magnitude(x) >= 0x3fe59428;
        if (steep) {
            x = (QUARTER_PI - sign * x) + (HALF_PI_TAIL / 2 - sign * tail);
            tail = 0;
        }
        double square = x * x;
        double fourth = square * square;
        double cube = square * x;
        double series = polynomial(fourth, TANGENT_ODD) + square * polynomial(fourth, TANGENT_EVEN);
        double rest = tail + square * (cube * series + tail) + 3.33333333333334091986e-01 * cube;
        double tangent = x + rest;
        if (steep) {
            double unit = inverted ? -1 : 1;
            return sign * (unit - 2 * (x - (tangent * tangent / (tangent + unit) - rest)));
        }
        return inverted ? negativeReciprocal(x, rest) : tangent;
    }

    /** -1 / (x + rest), with one step that makes up for the rounding of the sum. */
    private static double negativeReciprocal(double x, double rest) {
        double head = upperHalf(x + rest);
        double quotient = -1 / (x + rest);
        double lead = upperHalf(quotient);
        return lead + quotient * ((1 + lead * head) + lead * (rest - (head - x)));
    }

    /** (asin(s) - s) / s, where z is the square of s. */
    private static double arcsineExcess(double z) {
        return z * polynomial(z, ARCSINE_ABOVE) / polynomial(z, ARCSINE_BELOW);
    }

    public static double asin(double x) {
        int size = magnitude(x);
        if (size < 0x3fe00000) {
            return size < 0x3e400000 ? x : x + x * arcsineExcess(x * x);
        }
        double z = (1 - Math.abs(x)) * 0.5;
        double root = Math.sqrt(z);
        if (size >= 0x3fef3333) {
            return Math.copySign(HALF_PI - (2 * (root + root * arcsineExcess(z)) - HALF_PI_TAIL), x);
        }
        double lead = upperHalf(root);
        double rest = 2 * root * arcsineExcess(z) - (HALF_PI_TAIL - 2 * ((z - lead * lead) / (root + lead)));
        return Math.copySign(QUARTER_PI - (rest - (QUARTER_PI - 2 * lead)), x);
    }

    public static double acos(double x) {
        if (magnitude(x) < 0x3fe00000) {
            return HALF_PI - (x - (HALF_PI_TAIL - x * arcsineExcess(x * x)));
        }
        double z = (1 - Math.abs(x)) * 0.5;
        double root = Math.sqrt(z);
        if (x < 0) {
            return Math.PI - 2 * (root + (arcsineExcess(z) * root - HALF_PI_TAIL));
        }
        double lead = upperHalf(root);
        return x == 1 ? 0 : 2 * (lead + (arcsineExcess(z) * root + (z - lead * lead) / (root + lead)));
    }

    /** x - atan(x), for a small x. */
    private static double arctangentDeficit(double x) {
        double square = x * x;
        double fourth = square * square;
        return x * (square * polynomial(fourth, ARCTANGENT_EVEN) + fourth * polynomial(fourth, ARCTANGENT_ODD));
    }

    /** A known angle, in two parts, plus the arctangent of a small number. */
    private static double beyond(double head, double tail, double x) {
        return head - ((arctangentDeficit(x) - tail) - x);
    }

    public static double atan(double given) {
        int size = magnitude(given);
        double x = Math.abs(given);
        if (size < 0x3fdc0000) {
            return size < 0x3e200000 ? given : given - arctangentDeficit(given);
        }
        double angle = size < 0x3fe60000 ? beyond(4.63647609000806093515e-01, 2.26987774529616870924e-17, (2 * x - 1) / (2 + x))
                : size < 0x3ff30000 ? beyond(QUARTER_PI, HALF_PI_TAIL / 2, (x - 1) / (x + 1))
                : size < 0x40038000 ? beyond(9.82793723247329054082e-01, 1.39033110312309984516e-17, (x - 1.5) / (1 + 1.5 * x))
                : beyond(HALF_PI, HALF_PI_TAIL, -1 / x);
        return Math.copySign(angle, given);
    }

    public static double atan2(double y, double x) {
        if (Double.isNaN(x) || Double.isNaN(y) || x == 1) {
            return atan(y * x);
        }
        boolean left = Double.doubleToRawLongBits(x) < 0;
        int steepness = (magnitude(y) - magnitude(x)) >> 20;
        double angle;
        if (Double.isInfinite(x) && Double.isInfinite(y)) {
            angle = left ? 3 * QUARTER_PI : QUARTER_PI;
        } else if (y == 0 || Double.isInfinite(x)) {
            angle = left ? Math.PI : 0;
        } else if (x == 0 || Double.isInfinite(y)) {
            angle = HALF_PI;
        } else {
            double acute = steepness > 60 ? HALF_PI : left && steepness < -60 ? 0 : atan(Math.abs(y / x));
            angle = left ? Math.PI - (acute - 2 * HALF_PI_TAIL) : acute;
        }
        return Math.copySign(angle, y);
    }
}
