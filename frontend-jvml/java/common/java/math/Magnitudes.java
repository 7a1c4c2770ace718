package java.math;

import jflint.Added;
import jflint.Bulk;
import jflint.Original;
import jflint.Replaces;

/** The arithmetic of {@code BigInteger} on arrays of words, which the runtime does 64 bits at a time. */
final class Magnitudes {
    /** For fewer words than this, the JDK's own loops are quicker than a call. */
    private static final int LONG = 6;

    private Magnitudes() {}

    /** Room for the operands and the result of an operation on this many words in all. */
    static long[] scratch(int words) {
        return new long[words + 4];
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
            if (first + second < LONG || first == 0 || second == 0) {
                return multiplyWords(a, first, b, second, product);
            }
            if (product == null || product.length < first + second) {
                product = new int[first + second];
            }
            Bulk.multiply(a, first, b, second, product, scratch(first + second));
            return product;
        }

        static int[] implSquareToLen(int[] a, int length, int[] product, int room) {
            return 2 * length < LONG ? squareWords(a, length, product, room) : implMultiplyToLen(a, length, a, length, product);
        }

        static int[] implMontgomeryMultiply(int[] a, int[] b, int[] modulus, int length, long inverse, int[] result) {
            Bulk.multiplyModulo(a, b, modulus, length, inverse, result, scratch(length * 5 / 2));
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
            Bulk.divide(value, offset, divisor.value, divisor.offset, digits, rest, scratch((intLen + rest.length) / 2));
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
