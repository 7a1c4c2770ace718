package java.lang;

import jflint.Hidden;
import jflint.Op;
import jflint.Original;
import jflint.Rare;
import jflint.Replaces;

@Replaces("java.lang.Integer")
final class Integer_ {
    @Original @Op("clz") static native int numberOfLeadingZeros(int value);
    @Original @Op("ctz") static native int numberOfTrailingZeros(int value);
    @Original @Op("popcnt") static native int bitCount(int value);
    @Original @Op("bswap") static native int reverseBytes(int value);
    @Original @Op("rotl") static native int rotateLeft(int value, int distance);

    @Original("parseInt") @Rare static native int parseAny(String text, int radix);

    @Hidden
    static int parseInt(String text, int radix) {
        long value = radix == 10 ? Decimals.parse(text) : Decimals.UNUSUAL;
        return value == (int) value ? (int) value : parseAny(text, radix);
    }

    static String toString(int number) {
        return Decimals.text(number);
    }
}
