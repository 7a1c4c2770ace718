package java.lang;

import jflint.Bulk;
import jflint.Inline;
import jflint.Machine;
import jflint.NoInline;
import jflint.Rare;

/** What the compiler calls for {@code +} on strings. Each result is allocated once, at its exact size. */
public final class Concatenation {
    private Concatenation() {}

    public static String textOf(Object object) {
        return StringConcatHelper.stringOf(object);
    }

    @NoInline
    public static String join(String a, String b) {
        a = orNull(a);
        b = orNull(b);
        byte coder = (byte) (a.coder() | b.coder());
        byte[] bytes = allocate((long) a.length() + b.length(), coder);
        put(b, bytes, coder, put(a, bytes, coder, 0));
        return new String(bytes, coder);
    }

    @NoInline
    public static String join(String a, String b, String c) {
        a = orNull(a);
        b = orNull(b);
        c = orNull(c);
        byte coder = (byte) (a.coder() | b.coder() | c.coder());
        byte[] bytes = allocate((long) a.length() + b.length() + c.length(), coder);
        put(c, bytes, coder, put(b, bytes, coder, put(a, bytes, coder, 0)));
        return new String(bytes, coder);
    }

    public static String join(String a, String b, String c, String d) {
        return join(a, b, c, d, "", "");
    }

    public static String join(String a, String b, String c, String d, String e) {
        return join(a, b, c, d, e, "");
    }

    @NoInline
    public static String join(String a, String b, String c, String d, String e, String f) {
        a = orNull(a);
        b = orNull(b);
        c = orNull(c);
        d = orNull(d);
        e = orNull(e);
        f = orNull(f);
        byte coder = (byte) (a.coder() | b.coder() | c.coder() | d.coder() | e.coder() | f.coder());
        byte[] bytes = allocate((long) a.length() + b.length() + c.length() + d.length() + e.length() + f.length(), coder);
        int middle = put(c, bytes, coder, put(b, bytes, coder, put(a, bytes, coder, 0)));
        put(f, bytes, coder, put(e, bytes, coder, put(d, bytes, coder, middle)));
        return new String(bytes, coder);
    }

    /** Null if there are no pieces, or the result is too long. */
    static String delimited(String prefix, String suffix, String delimiter, String[] pieces, int count) {
        byte coder = (byte) (prefix.coder() | suffix.coder() | (count > 1 ? delimiter.coder() : 0));
        long length = (count - 1L) * delimiter.length() + prefix.length() + suffix.length();
        for (int index = 0; index < count; index++) {
            coder |= pieces[index].coder();
            length += pieces[index].length();
        }
        if (count <= 0 || length >= 1 << 29) {
            return null;
        }
        byte[] bytes = allocate(length, coder);
        int at = put(prefix, bytes, coder, 0);
        for (int index = 0; index < count; index++) {
            at = put(pieces[index], bytes, coder, index == 0 ? at : put(delimiter, bytes, coder, at));
        }
        put(suffix, bytes, coder, at);
        return new String(bytes, coder);
    }

    @Inline
    private static String orNull(String text) {
        return text == null ? "null" : text;
    }

    @Inline
    private static byte[] allocate(long length, byte coder) {
        if (length << coder > Integer.MAX_VALUE) {
            throw new OutOfMemoryError("Overflow: String length out of range");
        }
        return new byte[(int) length << coder];
    }

    /** Gives the offset of the byte after the text. */
    @Inline
    private static int put(String text, byte[] bytes, byte coder, int at) {
        byte[] own = text.value();
        if (text.coder() != coder) {
            return widen(own, bytes, at);
        } else if (own.length > 1) {
            Machine.copy(own, 0, bytes, at, own.length);
        } else if (own.length == 1) {
            bytes[at] = own[0];
        }
        return at + own.length;
    }

    @Rare
    private static int widen(byte[] own, byte[] bytes, int at) {
        Bulk.widen(own, 0, bytes, at / 2, own.length);
        return at + 2 * own.length;
    }
}
