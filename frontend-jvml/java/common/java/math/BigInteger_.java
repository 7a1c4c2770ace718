package java.math;

import jflint.Added;
import jflint.Before;
import jflint.Original;
import jflint.Replaces;
import jflint.Since;

/**
 * Multiplies large numbers. The JDK's way allocates much, and on JDK 25 would bring a pool of threads into
 * every program that has it.
 */
@Replaces("java.math.BigInteger")
final class BigInteger_ {
    /** Up to this many words, the runtime's multiplication by halves is the quicker, and its scratch is modest. */
    private static final int BY_THIRDS = 3000;

    @Original native BigInteger getToomSlice(int lowerWords, int upperWords, int fromTop, int words);
    @Original static native int[] trustedStripLeadingZeroInts(int[] words);
    @Original native BigInteger exactDivideBy3();

    /** The magnitude as a polynomial of degree two, at 0, 1, -1, 2 and infinity. */
    @Added
    private static BigInteger[] samples(BigInteger number, int step, int words) {
        BigInteger_ whole = (BigInteger_) (Object) number;
        BigInteger high = whole.getToomSlice(step, words - 2 * step, 0, words);
        BigInteger middle = whole.getToomSlice(step, words - 2 * step, 1, words);
        BigInteger low = whole.getToomSlice(step, words - 2 * step, 2, words);
        BigInteger even = low.add(high);
        return new BigInteger[] {low, even.add(middle), even.subtract(middle), high.shiftLeft(1).add(middle).shiftLeft(1).add(low), high};
    }

    /** Toom-Cook: the product is the polynomial of degree four through the products of the samples. */
    @Added
    private static BigInteger multiplyByThirds(BigInteger a, BigInteger b) {
        int words = Math.max(a.mag.length, b.mag.length), step = (words + 2) / 3;
        BigInteger[] at = samples(a, step, words), other = a == b ? at : samples(b, step, words);
        for (int i = 0; i < at.length; i++) {
            at[i] = at[i].multiply(other[i]);
        }
        BigInteger odd = at[1].subtract(at[2]).shiftRight(1);
        BigInteger second = at[1].subtract(odd).subtract(at[0]).subtract(at[4]);
        BigInteger oddAtTwo = at[3].subtract(at[0]).subtract(at[4].shiftLeft(2).add(second).shiftLeft(2)).shiftRight(1);
        BigInteger third = ((BigInteger_) (Object) oddAtTwo.subtract(odd)).exactDivideBy3();
        BigInteger product = at[4];
        for (BigInteger coefficient : new BigInteger[] {third, second, odd.subtract(third), at[0]}) {
            product = product.shiftLeft(Integer.SIZE * step).add(coefficient);
        }
        return a.signum == b.signum ? product : product.negate();
    }

    static BigInteger multiplyKaratsuba(BigInteger a, BigInteger b) {
        if (Math.min(a.mag.length, b.mag.length) > BY_THIRDS || Math.max(a.mag.length, b.mag.length) > 1000 * BY_THIRDS) {
            return multiplyByThirds(a, b);
        }
        int[] product = Magnitudes.multiply(a.mag, a.mag.length, b.mag, b.mag.length, null);
        return new BigInteger(trustedStripLeadingZeroInts(product), a.signum * b.signum);
    }

    BigInteger squareKaratsuba() {
        return multiplyKaratsuba((BigInteger) (Object) this, (BigInteger) (Object) this);
    }

    @Before(25)
    static BigInteger multiplyToomCook3(BigInteger a, BigInteger b) {
        return multiplyKaratsuba(a, b);
    }

    @Since(25)
    static BigInteger multiplyToomCook3(BigInteger a, BigInteger b, boolean parallel, int depth) {
        return multiplyKaratsuba(a, b);
    }

    @Before(25)
    BigInteger squareToomCook3() {
        return squareKaratsuba();
    }

    @Since(25)
    BigInteger squareToomCook3(boolean parallel, int depth) {
        return squareKaratsuba();
    }
}
