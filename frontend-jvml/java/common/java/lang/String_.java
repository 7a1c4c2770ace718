package java.lang;

import jflint.Bulk;
import jflint.Hidden;
import jflint.InternedStrings;
import jflint.Machine;
import jflint.Original;
import jflint.Rare;
import jflint.Replaces;
import jflint.Simplified;
import jflint.Since;

@Replaces("java.lang.String")
final class String_ {
    @Original byte[] value;
    @Original byte coder;
    @Original int hash;

    @Original("hashCode") @Rare native int findHash();
    @Original("startsWith") @Rare native boolean startsWithAny(String prefix, int at);
    @Original @Simplified("jflint.Messages") static native String format(String format, Object... arguments);

    String intern() {
        return InternedStrings.intern((String) (Object) this);
    }

    @Override
    public int hashCode() {
        int known = hash;
        if (known != 0) {
            return known;
        }
        return findHash();
    }

    @Hidden
    boolean startsWith(String prefix, int at) {
        if (prefix == null || (coder | prefix.coder()) != String.LATIN1) {
            return startsWithAny(prefix, at);
        }
        byte[] own = value, other = prefix.value();
        return at >= 0 && at <= own.length - other.length && (other.length == 0
                || own[at] == other[0] && Machine.mismatch(own, at, other, 0, other.length) == other.length);
    }

    @Original("encodeUTF8_UTF16") @Rare static native byte[] encodeAny(byte[] units, boolean replaces);
    @Original("decodeUTF8_UTF16") @Rare static native int decodeAny(byte[] bytes, int from, int end, byte[] units, int to, boolean replaces);

    @Hidden
    static byte[] encodeUTF8_UTF16(byte[] units, boolean replaces) {
        long size = Bulk.utf8Size(units);
        byte[] bytes = size >>> 30 == 0 ? new byte[(int) size] : null;
        return bytes != null && Bulk.encodeUtf8(units, bytes) ? bytes : encodeAny(units, replaces);
    }

    @Hidden
    static int decodeUTF8_UTF16(byte[] bytes, int from, int end, byte[] units, int to, boolean replaces) {
        int decoded = Bulk.decodeUtf8(bytes, from, end, units, to);
        return decoded >= 0 ? decoded : decodeAny(bytes, from, end, units, to, replaces);
    }

    @Original("join") @Rare static native String joinAny(String prefix, String suffix, String delimiter, String[] pieces, int count);

    @Hidden
    static String join(String prefix, String suffix, String delimiter, String[] pieces, int count) {
        String joined = Concatenation.delimited(prefix, suffix, delimiter, pieces, count);
        return joined != null ? joined : joinAny(prefix, suffix, delimiter, pieces, count);
    }

    @Original("split") native String[] splitByAny(String pattern, int limit);

    /** JDK 17 has this call the next. */
    @Since(25)
    String[] split(String pattern) {
        return split(pattern, 0);
    }

    /** Splitting at one plain character counts the pieces first, and so needs no list. */
    @Hidden
    String[] split(String pattern, int limit) {
        if (limit > 0 || pattern == null || (coder | pattern.coder()) != String.LATIN1 || pattern.length() != 1
                || ".$|()[{^?*+\\".indexOf(pattern.charAt(0)) >= 0) {
            return splitByAny(pattern, limit);
        }
        byte[] bytes = value;
        byte separator = pattern.value()[0];
        int end = bytes.length, count = 1;
        while (limit == 0 && end > 0 && bytes[end - 1] == separator) {
            end--;
        }
        for (int at = 0; (at = Bulk.findByte(bytes, separator, at, end) + 1) > 0; ) {
            count++;
        }
        if (count == 1 && end == bytes.length) {
            return new String[] {(String) (Object) this};
        }
        String[] pieces = new String[end == 0 ? 0 : count];
        for (int index = 0, at = 0; index < pieces.length; index++) {
            int next = index + 1 < count ? Bulk.findByte(bytes, separator, at, end) : end;
            pieces[index] = next == at ? "" : StringLatin1.newString(bytes, at, next - at);
            at = next + 1;
        }
        return pieces;
    }
}
