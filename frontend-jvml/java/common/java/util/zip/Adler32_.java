package java.util.zip;

import jflint.Bulk;
import jflint.Libc;
import jflint.Replaces;

@Replaces("java.util.zip.Adler32")
final class Adler32_ {
    private static final int MODULUS = 65521;

    static int update(int adler, int value) {
        int low = ((adler & 0xffff) + (value & 0xff)) % MODULUS;
        return ((adler >>> 16) + low) % MODULUS << 16 | low;
    }

    static int updateBytes(int adler, byte[] bytes, int at, int length) {
        return Bulk.adler32(adler, bytes, at, length);
    }

    static int updateByteBuffer(int adler, long address, int at, int length) {
        return updateBytes(adler, Libc.bytes(address + at, length), 0, length);
    }
}
