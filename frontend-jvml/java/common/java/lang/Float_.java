package java.lang;

import jflint.Op;
import jflint.Original;
import jflint.Replaces;

@Replaces("java.lang.Float")
final class Float_ {
    @Original @Op("bitcast") static native int floatToRawIntBits(float value);
    @Original @Op("bitcast") static native float intBitsToFloat(int bits);
}
