package java.lang;

import jflint.Hidden;
import jflint.Op;
import jflint.Original;
import jflint.Rare;
import jflint.Replaces;

@Replaces("java.lang.Long")
final class Long_ {
    @Original @Op("clz") static native int numberOfLeadingZeros(long value);
    @Original @Op("ctz") static native int numberOfTrailingZeros(long value);
    @Original @Op("popcnt") static native int bitCount(long value);
    @Original @Op("bswap") static native long reverseBytes(long value);
    @Original @Op("rotl") static native long rotateLeft(long value, int distance);

    @Original("parseLong") @Rare static native long parseAny(String text, int radix);

    @Hidden
    static long parseLong(String text, int radix) {
        long value = radix == 10 ? Decimals.parse(text) : Decimals.UNUSUAL;
        return value != Decimals.UNUSUAL ? value : parseAny(text, radix);
    }

    static String toString(long number) {
        return Decimals.text(number);
    }
}
