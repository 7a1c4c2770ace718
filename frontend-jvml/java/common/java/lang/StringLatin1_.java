package java.lang;

import jflint.Bulk;
import jflint.Replaces;

@Replaces("java.lang.StringLatin1")
final class StringLatin1_ {
    static boolean equals(byte[] a, byte[] b) {
        return a.length == b.length && Bulk.equal(a, b);
    }

    static int hashCode(byte[] text) {
        return Bulk.hashLatin1(text);
    }

    static int compareTo(byte[] a, byte[] b, int first, int second) {
        return Bulk.compareBytes(a, b, first, second);
    }

    static int indexOfChar(byte[] text, int character, int from, int to) {
        return Bulk.findByte(text, character, from, to);
    }

    static int indexOf(byte[] text, int end, byte[] pattern, int length, int from) {
        return Bulk.searchBytes(text, end, pattern, length, from);
    }

    static void inflate(byte[] source, int from, char[] target, int to, int count) {
        Bulk.widen(source, from, target, to, count);
    }

    static void inflate(byte[] source, int from, byte[] target, int to, int count) {
        Bulk.widen(source, from, target, to, count);
    }
}
