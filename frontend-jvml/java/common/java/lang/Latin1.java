package java.lang;

import jflint.Inline;

/** Lets other packages share a string's bytes, rather than copy them. */
public final class Latin1 {
    private Latin1() {}

    /** Null unless the text is a string of Latin-1. */
    @Inline
    public static byte[] bytesOf(Object text) {
        return text instanceof String string && string.coder() == String.LATIN1 ? string.value() : null;
    }

    /** The bytes must not change afterwards. */
    public static String stringOf(byte[] bytes) {
        return new String(bytes, String.LATIN1);
    }
}
