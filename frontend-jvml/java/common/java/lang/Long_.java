package java.lang;

import jflint.Op;
import jflint.Original;
import jflint.Replaces;

@Replaces("java.lang.Long")
final class Long_ {
    @Original @Op("clz") static native int numberOfLeadingZeros(long value);
    @Original @Op("ctz") static native int numberOfTrailingZeros(long value);
    @Original @Op("popcnt") static native int bitCount(long value);
    @Original @Op("bswap") static native long reverseBytes(long value);
    @Original @Op("rotl") static native long rotateLeft(long value, int distance);
}
