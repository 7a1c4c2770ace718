package java.lang;

import jflint.Bulk;
import jflint.Inline;

/** Writes integers in decimal, and parses the usual ones. */
final class Decimals {
    static final long UNUSUAL = Long.MIN_VALUE;

    private static final long[] POWERS = new long[19];

    static {
        for (int i = 0; i < POWERS.length; i++) {
            POWERS[i] = i == 0 ? 1 : 10 * POWERS[i - 1];
        }
    }

    private Decimals() {}

    /** How many characters a number takes. The count of its bits tells that of its digits to within one. */
    @Inline
    static int size(long number) {
        long magnitude = Math.max(Math.max(number, -number), ~number) | 1;
        int guess = Math.min((Long.SIZE - Long.numberOfLeadingZeros(magnitude)) * 1233 >>> 12, POWERS.length - 1);
        return guess + (int) (POWERS[guess] - 1 - magnitude >>> 63) + (int) (number >>> 63);
    }

    static String text(long number) {
        // Every later allocation waits for this size, so a small number takes a shorter way to it.
        int n = (int) number;
        byte[] bytes = new byte[number >>> 16 != 0 ? size(number)
                : 1 + (9 - n >>> 31) + (99 - n >>> 31) + ((999 - n >>> 31) + (9999 - n >>> 31))];
        Bulk.putDecimal(bytes, 0, number, bytes.length);
        return new String(bytes, String.LATIN1);
    }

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
