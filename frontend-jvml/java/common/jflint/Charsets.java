package jflint;

import java.nio.charset.Charset;
import sun.nio.cs.ISO_8859_1;
import sun.nio.cs.US_ASCII;
import sun.nio.cs.UTF_8;

@Replaces("java.nio.charset.Charset")
public final class Charsets {
    static final String UTF8 = "UTF-8";

    @Original String[] aliases;
    @Original static Charset defaultCharset;

    @Original static native void checkName(String name);

    /** Names are ASCII, so this needs none of Unicode's tables. */
    @Added
    private static boolean isSameName(String a, String b) {
        boolean same = a.length() == b.length();
        for (int i = 0; same && i < a.length(); i++) {
            int letter = a.charAt(i) | 0x20;
            same = a.charAt(i) == b.charAt(i) || letter >= 'a' && letter <= 'z' && letter == (b.charAt(i) | 0x20);
        }
        return same;
    }

    @Added
    static Charset find(String name, Charset... among) {
        for (Charset charset : among) {
            boolean found = isSameName(charset.name(), name);
            for (String alias : ((Charsets) (Object) charset).aliases) {
                found |= isSameName(alias, name);
            }
            if (found) {
                return charset;
            }
        }
        return null;
    }

    /** One of the three charsets that every program carries, or another that this one has kept. */
    @Added
    public static Charset keptOrUtf8(String name) {
        Charset charset = find(name, US_ASCII.INSTANCE, ISO_8859_1.INSTANCE);
        charset = charset == null && KeptCharsets.first != null ? KeptCharsets.first.find(name) : charset;
        return charset == null ? UTF_8.INSTANCE : charset;
    }

    static Charset defaultCharset() {
        if (defaultCharset == null) {
            String given = SystemProperties.fileEncoding();
            defaultCharset = given == null ? SystemProperties.nativeCharset() : given == UTF8 ? UTF_8.INSTANCE : lookup(given);
            defaultCharset = defaultCharset == null ? UTF_8.INSTANCE : defaultCharset;
        }
        return defaultCharset;
    }

    static Charset lookup(String name) {
        if (name == null) {
            throw new IllegalArgumentException("Null charset name");
        }
        checkName(name);
        return KeptCharsets.lookUp(name);
    }

    static java.util.SortedMap<String, Charset> availableCharsets() {
        return java.util.Collections.unmodifiableSortedMap(KeptCharsets.all());
    }
}
