package java.lang;

/** Parses the usual decimal number. Whatever else there may be is left to the JDK. */
final class Decimals {
    static final long UNUSUAL = Long.MIN_VALUE;

    private Decimals() {}

    /** The value of up to 18 ASCII digits, with or without a minus. */
    static long parse(String text) {
        if (text == null || text.coder() != String.LATIN1) {
            return UNUSUAL;
        }
        byte[] bytes = text.value();
        int start = bytes.length > 1 && bytes[0] == '-' ? 1 : 0;
        if (bytes.length == 0 || bytes.length - start > 18) {
            return UNUSUAL;
        }
        long value = 0;
        for (int at = start; at < bytes.length; at++) {
            int digit = bytes[at] - '0';
            if ((char) digit > 9) {
                return UNUSUAL;
            }
            value = 10 * value + digit;
        }
        return start == 0 ? value : -value;
    }
}
