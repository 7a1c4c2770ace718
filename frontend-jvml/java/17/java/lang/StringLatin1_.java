package java.lang;

import jflint.Machine;
import jflint.Replaces;

@Replaces("java.lang.StringLatin1")
final class StringLatin1_ {
    static boolean equals(byte[] a, byte[] b) {
        return a.length == b.length && Machine.mismatch(a, 0, b, 0, a.length) == a.length;
    }
}
