package java.math;

import jflint.Added;
import jflint.Bulk;
import jflint.Hidden;
import jflint.Original;
import jflint.Replaces;

/** The arithmetic of {@code BigInteger} on arrays of words, which the runtime does 64 bits at a time. */
final class Magnitudes {
    /** For fewer words than this, the JDK's own loops are quicker than a call. */
    private static final int LONG = 6;

    private Magnitudes() {}

    /** The runtime multiplies by halves from this many words on. */
    private static final int HALVED = 79;

    private static final int SPARE_LIMBS = 4;

    /** Room for two factors and their product, and for the parts of each halving. */
    static int limbsToMultiply(int first, int second) {
        return first + second + SPARE_LIMBS + (Math.min(first, second) < HALVED ? 0 : 2 * Math.max(first, second) + 400);
    }

    /** The product goes at the start of the given array, if that has room. */
    static int[] multiply(int[] a, int first, int[] b, int second, int[] product) {
        if (product == null || product.length < first + second) {
            product = new int[first + second];
        }
        Bulk.multiply(a, first, b, second, product, new long[limbsToMultiply(first, second)]);
        return product;
    }

    @Replaces("java.math.BigInteger")
    static final class Immutable {
        @Original("add") static native int[] addWords(int[] a, int[] b);
        @Original("subtract") static native int[] subtractWords(int[] a, int[] b);
        @Original("multiplyByInt") static native BigInteger multiplyWords(int[] a, int factor, int sign);
        @Original("implMultiplyToLen") static native int[] multiplyWords(int[] a, int first, int[] b, int second, int[] product);
        @Original("implSquareToLen") static native int[] squareWords(int[] a, int length, int[] product, int room);
        @Original("shiftLeftImplWorker") static native void shiftWordsLeft(int[] result, int[] a, int to, int bits, int count);
        @Original("shiftRightImplWorker") static native void shiftWordsRight(int[] result, int[] a, int to, int bits, int count);

        @Original("gcd") native BigInteger gcdOfAny(BigInteger other);

        /** Fractions are mostly of small numbers. */
        @Hidden
        BigInteger gcd(BigInteger other) {
            BigInteger self = (BigInteger) (Object) this;
            if (other == null || self.signum == 0 || other.signum == 0 || Math.max(self.bitLength(), other.bitLength()) > 62) {
                return gcdOfAny(other);
            }
            long a = Math.abs(self.longValue()), b = Math.abs(other.longValue());
            int twos = Long.numberOfTrailingZeros(a | b);
            for (a >>>= Long.numberOfTrailingZeros(a); b != 0; ) {
                long odd = b >>> Long.numberOfTrailingZeros(b);
                b = Math.abs(odd - a);
                a = Math.min(odd, a);
            }
            return BigInteger.valueOf(a << twos);
        }

        static int[] add(int[] a, int[] b) {
            int[] longer = a.length < b.length ? b : a;
            if (longer.length < LONG) {
                return addWords(a, b);
            }
            int[] sum = new int[longer.length];
            return Bulk.add(longer, longer == a ? b : a, sum) ? above(1, sum) : sum;
        }

        @Added
        private static int[] above(int word, int[] words) {
            int[] both = new int[words.length + 1];
            both[0] = word;
            System.arraycopy(words, 0, both, 1, words.length);
            return both;
        }

        static int[] subtract(int[] a, int[] b) {
            if (a.length < LONG) {
                return subtractWords(a, b);
            }
            int[] difference = new int[a.length];
            Bulk.subtract(a, b, difference);
            return difference;
        }

        /** The first word nearly always tells whether the product is longer. */
        static BigInteger multiplyByInt(int[] a, int factor, int sign) {
            if (a.length < LONG) {
                return multiplyWords(a, factor, sign);
            }
            boolean grows = Integer.toUnsignedLong(a[0]) * Integer.toUnsignedLong(factor) >>> 32 != 0;
            int[] product = new int[grows ? a.length + 1 : a.length];
            int top = Bulk.scale(a, factor, product);
            if (grows) {
                product[0] = top;
            }
            return new BigInteger(grows || top == 0 ? product : above(top, product), sign);
        }

        static int[] implMultiplyToLen(int[] a, int first, int[] b, int second, int[] product) {
            boolean isShort = first + second < LONG || first == 0 || second == 0;
            return isShort ? multiplyWords(a, first, b, second, product) : Magnitudes.multiply(a, first, b, second, product);
        }

        static int[] implSquareToLen(int[] a, int length, int[] product, int room) {
            return 2 * length < LONG ? squareWords(a, length, product, room) : implMultiplyToLen(a, length, a, length, product);
        }

        static int[] implMontgomeryMultiply(int[] a, int[] b, int[] modulus, int length, long inverse, int[] result) {
            Bulk.multiplyModulo(a, b, modulus, length, inverse, result, new long[limbsToMultiply(length, length) + length / 2]);
            return result;
        }

        static int[] implMontgomerySquare(int[] a, int[] modulus, int length, long inverse, int[] result) {
            return implMontgomeryMultiply(a, a, modulus, length, inverse, result);
        }

        static void shiftLeftImplWorker(int[] result, int[] a, int to, int bits, int count) {
            if (count < LONG || result == a) {
                shiftWordsLeft(result, a, to, bits, count);
            } else {
                Bulk.shift(a, bits, result, to, count);
            }
        }

        static void shiftRightImplWorker(int[] result, int[] a, int to, int bits, int count) {
            if (count < LONG || result == a) {
                shiftWordsRight(result, a, to, bits, count);
            } else {
                Bulk.shift(a, Integer.SIZE - bits, result, to, count);
            }
        }
    }

    @Replaces("java.math.MutableBigInteger")
    static final class Mutable {
        @Original int[] value;
        @Original int offset;
        @Original int intLen;

        MutableBigInteger divideMagnitude(MutableBigInteger divisor, MutableBigInteger quotient, boolean needsRemainder) {
            int[] digits = new int[intLen - divisor.intLen + 1], rest = new int[divisor.intLen];
            Bulk.divide(value, offset, divisor.value, divisor.offset, digits, rest, new long[(intLen + rest.length) / 2 + SPARE_LIMBS]);
            quotient.setValue(digits, digits.length);
            quotient.normalize();
            if (!needsRemainder) {
                return null;
            }
            MutableBigInteger remainder = new MutableBigInteger(rest);
            remainder.normalize();
            return remainder;
        }
    }
}
