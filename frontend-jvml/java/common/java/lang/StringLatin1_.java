package java.lang;

import jflint.Machine;
import jflint.Replaces;

@Replaces("java.lang.StringLatin1")
final class StringLatin1_ {
    static boolean equals(byte[] a, byte[] b) {
        return a.length == b.length && Machine.mismatch(a, 0, b, 0, a.length) == a.length;
    }

    /** Four bytes a step, since each multiplication must wait for the one before. */
    public static int hashCode(byte[] text) {
        int hash = 0, at = 0;
        for (; at < text.length - 3; at += 4) {
            int four = ((text[at] & 0xff) * 31 + (text[at + 1] & 0xff)) * (31 * 31)
                    + (text[at + 2] & 0xff) * 31 + (text[at + 3] & 0xff);
            hash = hash * (31 * 31 * 31 * 31) + four;
        }
        for (; at < text.length; at++) {
            hash = hash * 31 + (text[at] & 0xff);
        }
        return hash;
    }
}
