package java.lang;

import java.util.Locale;
import jflint.Added;
import jflint.Bulk;
import jflint.Hidden;
import jflint.Machine;
import jflint.Original;
import jflint.Rare;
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
        if (first > 0 && second > 0 && a[0] != b[0]) {
            return (a[0] & 0xff) - (b[0] & 0xff);
        }
        return Bulk.compareBytes(a, b, first, second);
    }

    static int indexOfChar(byte[] text, int character, int from, int to) {
        return Bulk.findByte(text, character, from, to);
    }

    static int indexOf(byte[] text, int end, byte[] pattern, int length, int from) {
        return Bulk.searchBytes(text, end, pattern, length, from);
    }

    static int lastIndexOf(byte[] text, int character, int from) {
        return character >>> 8 != 0 || from < 0 ? -1 : Bulk.findLastByte(text, character, Math.min(from, text.length - 1) + 1);
    }

    static int lastIndexOf(byte[] text, int end, byte[] pattern, int length, int from) {
        int last = Math.min(from, end - length);
        return last < 0 ? -1 : Bulk.searchBack(text, last + length, pattern, length);
    }

    @Original("compareToCI") @Rare static native int compareAnyCase(byte[] a, byte[] b);
    @Original("regionMatchesCI") @Rare static native boolean matchesAnyCase(byte[] a, int from, byte[] b, int to, int count);

    static int compareToCI(byte[] a, byte[] b) {
        int difference = Bulk.compareFolded(a, 0, b, 0, Math.min(a.length, b.length));
        return difference == Bulk.DECLINED ? compareAnyCase(a, b) : difference != 0 ? difference : a.length - b.length;
    }

    static boolean regionMatchesCI(byte[] a, int from, byte[] b, int to, int count) {
        int difference = count <= 0 ? Bulk.DECLINED : Bulk.compareFolded(a, from, b, to, count);
        return difference == Bulk.DECLINED ? matchesAnyCase(a, from, b, to, count) : difference == 0;
    }

    static void inflate(byte[] source, int from, char[] target, int to, int count) {
        Bulk.widen(source, from, target, to, count);
    }

    static void inflate(byte[] source, int from, byte[] target, int to, int count) {
        Bulk.widen(source, from, target, to, count);
    }

    @Original("toLowerCase") @Rare static native String lowerAny(String text, byte[] bytes, Locale locale);
    @Original("toUpperCase") @Rare static native String upperAny(String text, byte[] bytes, Locale locale);

    @Hidden
    static String toLowerCase(String text, byte[] bytes, Locale locale) {
        return isPlain(bytes, locale) ? changeCase(text, bytes, 'A') : lowerAny(text, bytes, locale);
    }

    @Hidden
    static String toUpperCase(String text, byte[] bytes, Locale locale) {
        return isPlain(bytes, locale) ? changeCase(text, bytes, 'a') : upperAny(text, bytes, locale);
    }

    /** Whether the text is ASCII, and the language has no rules of its own for that. Languages are interned. */
    @Added
    private static boolean isPlain(byte[] bytes, Locale locale) {
        String language = locale == null ? "tr" : locale.getLanguage();
        return language != "tr" && language != "az" && language != "lt" && Bulk.countAscii(bytes, 0, bytes.length) == bytes.length;
    }

    @Added
    private static String changeCase(String text, byte[] bytes, char first) {
        for (byte letter : bytes) {
            if ((char) (letter - first) < 26) {
                byte[] changed = new byte[bytes.length];
                Bulk.changeCase(bytes, first, changed);
                return new String(changed, String.LATIN1);
            }
        }
        return text;
    }

    @Original("replace") @Rare static native String replaceAny(byte[] bytes, char old, char replacement);

    /** This and the next give null if there is nothing to replace. */
    @Hidden
    static String replace(byte[] bytes, char old, char replacement) {
        if ((old | replacement) > 0xff) {
            return replaceAny(bytes, old, replacement);
        } else if (Bulk.findByte(bytes, old, 0, bytes.length) < 0) {
            return null;
        }
        byte[] changed = new byte[bytes.length];
        Bulk.replace(bytes, old, replacement, changed);
        return new String(changed, String.LATIN1);
    }

    /** Searching twice is quicker than keeping the places. */
    static String replace(byte[] text, int end, byte[] old, int length, byte[] replacement, int size) {
        int first = Bulk.searchBytes(text, end, old, length, 0), count = 0;
        for (int at = first; at >= 0; at = Bulk.searchBytes(text, end, old, length, at + length)) {
            count++;
        }
        long total = end + (long) count * (size - length);
        if (total > Integer.MAX_VALUE) {
            throw new OutOfMemoryError("Required length exceeds implementation limit");
        } else if (count == 0 || total == 0) {
            return count == 0 ? null : "";
        }
        byte[] changed = new byte[(int) total];
        int from = 0, to = 0;
        for (int at = first; count > 0; at = --count > 0 ? Bulk.searchBytes(text, end, old, length, from) : end) {
            Machine.copy(text, from, changed, to, at - from);
            Machine.copy(replacement, 0, changed, to + at - from, size);
            to += at - from + size;
            from = at + length;
        }
        Machine.copy(text, from, changed, to, end - from);
        return new String(changed, String.LATIN1);
    }

    /** The range is within bounds, unless a builder has been changed by two threads at once. */
    @Hidden
    static String newString(byte[] bytes, int from, int count) {
        if (count <= 0 || from < 0 || count > bytes.length - from) {
            return newOddString(bytes, from, count);
        }
        byte[] copy = new byte[count];
        Machine.copy(bytes, from, copy, 0, count);
        return new String(copy, String.LATIN1);
    }

    @Original("newString") @Rare static native String newOddString(byte[] bytes, int from, int count);
}
