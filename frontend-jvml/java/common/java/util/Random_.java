package java.util;

import jflint.Hidden;
import jflint.Inline;
import jflint.Original;
import jflint.Rare;
import jflint.Replaces;

@Replaces("java.util.Random")
final class Random_ {
    @Original native int next(int bits);
    @Original("nextInt") @Rare native int drawUntilFair(int bound);

    /** The first draw is made in the caller, where a constant bound needs no division. */
    @Hidden
    @Inline
    int nextInt(int bound) {
        if (bound > 0) {
            int bits = next(31);
            if (Integer.lowestOneBit(bound) == bound) {
                return bits >>> Integer.numberOfLeadingZeros(bound);
            }
            int drawn = bits % bound;
            if (bits - drawn <= Integer.MIN_VALUE - bound) {
                return drawn;
            }
        }
        return drawUntilFair(bound);
    }
}
