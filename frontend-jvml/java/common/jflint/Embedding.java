package jflint;

import java.nio.charset.StandardCharsets;

/** Runs Java for a program in another language, which passes text as plain arrays of the IL. */
final class Embedding {
    /** UTF-8. This class and the next are not subtypes of Object. */
    static final class Bytes {}

    static final class Strings {}

    private Embedding() {}

    @Op("new") private static native Bytes newBytes(int length);
    @Op("length") private static native int length(Bytes bytes);
    @Op("load") private static native byte get(Bytes bytes, int index);
    @Op("store") private static native void set(Bytes bytes, int index, byte value);
    @Op("new") private static native Strings newStrings(int length);
    @Op("length") private static native int length(Strings strings);
    @Op("load") private static native Bytes get(Strings strings, int index);
    @Op("store") private static native void set(Strings strings, int index, Bytes value);

    /** Gives null, or the class name and the message of what was thrown. */
    static Strings launch(Start start, Strings given) {
        try {
            String[] arguments = new String[given == null ? 0 : length(given)];
            for (int i = 0; i < arguments.length; i++) {
                arguments[i] = decode(get(given, i));
            }
            start.run(arguments);
            return null;
        } catch (Throwable thrown) {
            Strings report = newStrings(2);
            set(report, 0, encode(thrown.getClass().getName()));
            String message = thrown.getMessage();
            if (message != null) {
                set(report, 1, encode(message));
            }
            return report;
        } finally {
            System.out.flush();
            System.err.flush();
        }
    }

    private static String decode(Bytes text) {
        byte[] bytes = new byte[length(text)];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = get(text, i);
        }
        return new String(bytes, StandardCharsets.UTF_8);
    }

    private static Bytes encode(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        Bytes result = newBytes(bytes.length);
        for (int i = 0; i < bytes.length; i++) {
            set(result, i, bytes[i]);
        }
        return result;
    }
}
