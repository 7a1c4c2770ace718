package java.lang;

import jflint.Op;
import jflint.Original;
import jflint.Replaces;

@Replaces("java.lang.Double")
final class Double_ {
    @Original @Op("bitcast") static native long doubleToRawLongBits(double value);
    @Original @Op("bitcast") static native double longBitsToDouble(long bits);
}
