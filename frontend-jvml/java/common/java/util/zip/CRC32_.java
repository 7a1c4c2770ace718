package java.util.zip;

import jflint.Bulk;
import jflint.Libc;
import jflint.Machine;
import jflint.Replaces;

@Replaces("java.util.zip.CRC32")
final class CRC32_ {
    /** Eight tables of 256 entries: the remainder of a byte that has that many zero bytes after it. */
    private static final int[] TABLES = new int[8 << 8];

    static {
        for (int i = 0; i < TABLES.length; i++) {
            int remainder = i < 256 ? i : TABLES[i - 256];
            for (int bit = 0; bit < 8; bit++) {
                remainder = remainder >>> 1 ^ -(remainder & 1) & 0xedb88320;
            }
            TABLES[i] = remainder;
        }
    }

    static int update(int crc, int value) {
        return ~(~crc >>> 8 ^ TABLES[(~crc ^ value) & 0xff]);
    }

    static int updateBytes0(int crc, byte[] bytes, int at, int length) {
        int end = at + length;
        if (length >= 128) {
            byte[] folded = new byte[16];
            if (Bulk.foldCrc32(~crc, bytes, at, length & -16, folded)) {
                crc = updateBytes0(~0, folded, 0, folded.length);
                at += length & -16;
            }
        }
        for (; end - at >= 8; at += 8) {
            long word = Machine.readLong(bytes, at) ^ ~crc & 0xffffffffL;
            int low = (int) word;
            int high = (int) (word >>> 32);
            crc = ~(TABLES[0x700 + (low & 0xff)] ^ TABLES[0x600 + (low >>> 8 & 0xff)] ^ TABLES[0x500 + (low >>> 16 & 0xff)]
                    ^ TABLES[0x400 + (low >>> 24)] ^ TABLES[0x300 + (high & 0xff)] ^ TABLES[0x200 + (high >>> 8 & 0xff)]
                    ^ TABLES[0x100 + (high >>> 16 & 0xff)] ^ TABLES[high >>> 24]);
        }
        for (; at < end; at++) {
            crc = update(crc, bytes[at]);
        }
        return crc;
    }

    static int updateByteBuffer0(int crc, long address, int at, int length) {
        return updateBytes0(crc, Libc.bytes(address + at, length), 0, length);
    }
}
