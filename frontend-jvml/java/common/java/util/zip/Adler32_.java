package java.util.zip;

import jflint.Libc;
import jflint.Replaces;

@Replaces("java.util.zip.Adler32")
final class Adler32_ {
    private static final int MODULUS = 65521;
    /** The sums of this many bytes fit an int. */
    private static final int RUN = 2048;

    static int update(int adler, int value) {
        return updateBytes(adler, new byte[] {(byte) value}, 0, 1);
    }

    static int updateBytes(int adler, byte[] bytes, int at, int length) {
        int low = adler & 0xffff;
        int high = adler >>> 16;
        for (int end = at + length; at < end; low %= MODULUS, high %= MODULUS) {
            for (int stop = at + Math.min(RUN, end - at); at < stop; at++) {
                low += bytes[at] & 0xff;
                high += low;
            }
        }
        return high << 16 | low;
    }

    static int updateByteBuffer(int adler, long address, int at, int length) {
        return updateBytes(adler, Libc.bytes(address + at, length), 0, length);
    }
}
