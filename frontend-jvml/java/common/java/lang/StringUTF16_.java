package java.lang;

import jflint.Before;
import jflint.Bulk;
import jflint.Machine;
import jflint.Original;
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

    @Original static native byte[] newBytesFor(int length);

    static int hashCode(byte[] text) {
        return Bulk.hashUnits(text);
    }

    static int compareValues(byte[] a, byte[] b, int first, int second) {
        return Bulk.compareUnits(a, b, first, second);
    }

    static int indexOfChar(byte[] text, int character, int from, int to) {
        return Bulk.findUnit(text, character, from, to);
    }

    static int indexOfUnsafe(byte[] text, int end, byte[] pattern, int length, int from) {
        return Bulk.searchUnits(text, end, pattern, length, from);
    }

    static int indexOfLatin1Unsafe(byte[] text, int end, byte[] pattern, int length, int from) {
        return Bulk.searchMixed(text, end, pattern, length, from);
    }

    static int compress(char[] source, int from, byte[] target, int to, int count) {
        return Bulk.narrow(source, from, target, to, count, 0xff);
    }

    static int compress(byte[] source, int from, byte[] target, int to, int count) {
        return Bulk.narrow(source, from, target, to, count, 0xff);
    }

    static void getChars(byte[] source, int from, int end, char[] target, int to) {
        Bulk.copy(source, from, target, to, end - from);
    }

    static byte[] toBytes(char[] source, int from, int count) {
        byte[] units = newBytesFor(count);
        Bulk.copy(source, from, units, 0, count);
        return units;
    }
}
