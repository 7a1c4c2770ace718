package java.util.zip;

import jflint.Bulk;
import jflint.Original;
import jflint.Replaces;

@Replaces("java.util.zip.CRC32C")
final class CRC32C_ {
    @Original("updateBytes") static native int updateByTable(int register, byte[] bytes, int from, int end);

    static int updateBytes(int register, byte[] bytes, int from, int end) {
        int whole = end - from & -8;
        long quick = Bulk.crc32c(register, bytes, from, whole);
        return quick < 0 ? updateByTable(register, bytes, from, end) : updateByTable((int) quick, bytes, from + whole, end);
    }
}
