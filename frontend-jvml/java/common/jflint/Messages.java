package jflint;

/**
 * Formats the library's own messages, which would otherwise bring {@code Formatter}, regular
 * expressions and locales into every program. The compiler sends it the constant formats that
 * {@link #accepts} takes.
 */
public final class Messages {
    private Messages() {}

    /** Whether every specifier is {@code %[<][#][0][width]} and one of {@code s d x X}. */
    static boolean accepts(String format) {
        for (int at = 0; (at = format.indexOf('%', at) + 1) > 0; ) {
            while (at < format.length() && "<#0123456789".indexOf(format.charAt(at)) >= 0) {
                at++;
            }
            if (at == format.length() || "sdxX".indexOf(format.charAt(at)) < 0) {
                return false;
            }
        }
        return true;
    }

    static String format(String format, Object[] arguments) {
        StringBuilder text = new StringBuilder();
        for (int at = 0, next = 0; at < format.length(); at++) {
            if (format.charAt(at) != '%') {
                text.append(format.charAt(at));
                continue;
            }
            Object argument = format.charAt(++at) == '<' ? arguments[next - 1] : arguments[next++];
            at += format.charAt(at) == '<' ? 1 : 0;
            String prefix = format.charAt(at) == '#' ? "0x" : "";
            at += prefix.length() / 2;
            char pad = format.charAt(at) == '0' ? '0' : ' ';
            int width = 0;
            for (; format.charAt(at) <= '9'; at++) {
                width = 10 * width + format.charAt(at) - '0';
            }
            char conversion = format.charAt(at);
            String digits = conversion == 'x' || conversion == 'X' ? hexadecimal(argument) : String.valueOf(argument);
            text.append(prefix);
            for (int i = prefix.length() + digits.length(); i < width; i++) {
                text.append(pad);
            }
            for (char c : digits.toCharArray()) {
                text.append(conversion == 'X' && c >= 'a' ? (char) (c - 'a' + 'A') : c);
            }
        }
        return text.toString();
    }

    private static String hexadecimal(Object number) {
        long mask = number instanceof Byte ? 0xff : number instanceof Short ? 0xffff : number instanceof Integer ? 0xffffffffL : -1;
        return Long.toHexString(Boxes.longOf(number) & mask);
    }
}
