package jflint.jni;

import jflint.Libc;
import jflint.Machine;

/** The functions on strings, and the JNI's modified UTF-8. */
final class NativeStrings {
    private NativeStrings() {}

    static long perform(Env env, int function) {
        if (function == 163) {
            char[] chars = new char[env.number(2)];
            Machine.fromRaw(chars, 0, env.word(1), 2L * chars.length);
            return env.local(new String(chars));
        }
        if (function == 167) {
            return env.local(decode(env.word(1)));
        }
        if (function == 166 || function == 170 || function == 225) {
            return release(env, function);
        }
        String string = (String) env.instanceAt(1, String.class);
        switch (function) {
            case 164:
                return string.length();
            case 168, 235:
                return encodedLength(string);
            case 165, 224:
                env.critical += function == 224 ? 1 : 0;
                return copyChars(string, 0, string.length(), Loans.lend(env, string, 2L * string.length() + 2), true);
            case 169:
                return encode(string, 0, string.length(), Loans.lend(env, string, encodedLength(string) + 1));
            default:
                int start = env.number(2);
                int count = env.number(3);
                if (start < 0 || count < 0 || start > string.length() - count) {
                    throw new StringIndexOutOfBoundsException();
                }
                if (env.word(4) == 0) {
                    return 0;
                }
                return function == 220 ? copyChars(string, start, count, env.word(4), false) : encode(string, start, count, env.word(4));
        }
    }

    /** HotSpot takes null characters, and looks at the string only if it checks. */
    private static long release(Env env, int function) {
        if (env.word(2) != 0) {
            env.critical -= function == 225 ? 1 : 0;
            if (Checks.isOn()) {
                Loans.check(env, env.instanceAt(1, String.class), env.word(2));
            }
            Loans.end(env.word(2));
        }
        return 0;
    }

    private static long copyChars(String string, int start, int count, long address, boolean terminates) {
        for (int i = 0; i < count; i++) {
            Machine.store(address + 2L * i, (short) string.charAt(start + i));
        }
        if (terminates) {
            Machine.store(address + 2L * count, (short) 0);
        }
        return address;
    }

    private static long encodedLength(String string) {
        long length = 0;
        for (int i = 0; i < string.length(); i++) {
            char c = string.charAt(i);
            length += c != 0 && c < 0x80 ? 1 : c < 0x800 ? 2 : 3;
        }
        return length;
    }

    private static long encode(String string, int start, int count, long address) {
        long at = address;
        for (int i = start; i < start + count; i++) {
            char c = string.charAt(i);
            if (c != 0 && c < 0x80) {
                Machine.store(at++, (byte) c);
                continue;
            }
            if (c < 0x800) {
                Machine.store(at++, (byte) (0xc0 | c >> 6));
            } else {
                Machine.store(at++, (byte) (0xe0 | c >> 12));
                Machine.store(at++, (byte) (0x80 | c >> 6 & 0x3f));
            }
            Machine.store(at++, (byte) (0x80 | c & 0x3f));
        }
        Machine.store(at, (byte) 0);
        return address;
    }

    private static boolean continues(byte[] bytes, int at) {
        return at < bytes.length && (bytes[at] & 0xc0) == 0x80;
    }

    /** Null for null. As on HotSpot, a byte that starts no sequence stands for itself. */
    static String decode(long address) {
        if (address == 0) {
            return null;
        }
        byte[] bytes = Libc.bytes(address);
        int plain = 0;
        while (plain < bytes.length && bytes[plain] > 0) {
            plain++;
        }
        if (plain == bytes.length) {
            return new String(bytes, sun.nio.cs.ISO_8859_1.INSTANCE);
        }
        int length = 0;
        for (int at = 0; at < bytes.length; at++) {
            length += continues(bytes, at) ? 0 : 1;
        }
        char[] chars = new char[length];
        for (int i = 0, at = 0; i < length; i++) {
            int first = bytes[at++] & 0xff;
            if (first >> 5 == 6 && continues(bytes, at)) {
                chars[i] = (char) ((first & 0x1f) << 6 | bytes[at++] & 0x3f);
            } else if (first >> 4 == 14 && continues(bytes, at) && continues(bytes, at + 1)) {
                chars[i] = (char) (first << 12 | (bytes[at++] & 0x3f) << 6 | bytes[at++] & 0x3f);
            } else {
                chars[i] = (char) first;
            }
        }
        return new String(chars);
    }
}
