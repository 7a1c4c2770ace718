package java.lang;

import jflint.Before;
import jflint.Machine;
import jflint.Replaces;

@Replaces("java.lang.StringUTF16")
final class StringUTF16_ {
    @Before(25)
    static boolean isBigEndian() {
        return false;
    }

    static char getChar(byte[] value, int index) {
        return (char) Machine.readShort(value, 2L * index);
    }

    static void putChar(byte[] value, int index, int unit) {
        Machine.write(value, 2L * index, (short) unit);
    }
}
