package java.lang;

import jflint.Bulk;
import jflint.Replaces;
import jflint.Varies;

@Replaces("java.lang.StringCoding")
final class StringCoding_ {
    static boolean hasNegatives(byte[] bytes, int from, int count) {
        return Bulk.countAscii(bytes, from, count) != count;
    }

    @Varies
    static int countPositives(byte[] bytes, int from, int count) {
        return Bulk.countAscii(bytes, from, count);
    }

    static int implEncodeISOArray(byte[] source, int from, byte[] target, int to, int count) {
        return Bulk.narrow(source, from, target, to, count, 0xff);
    }

    @Varies
    static int implEncodeAsciiArray(char[] source, int from, byte[] target, int to, int count) {
        return Bulk.narrow(source, from, target, to, count, 0x7f);
    }
}
