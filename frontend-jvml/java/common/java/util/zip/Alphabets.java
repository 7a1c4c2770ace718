package java.util.zip;

/** The symbols of the DEFLATE format (RFC 1951). */
final class Alphabets {
    static final int WINDOW = 1 << 15;
    static final int MIN_MATCH = 3;
    static final int MAX_MATCH = 258;
    static final int MAX_BITS = 15;

    static final int END_OF_BLOCK = 256;
    static final int FIRST_LENGTH = 257;
    static final int LITERALS_AND_LENGTHS = 286;
    static final int DISTANCES = 30;

    /** The symbols that give the lengths of codes, in the order in which a block lists their own lengths. */
    static final byte[] HEADER_ORDER = {16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15};
    static final int REPEAT = 16;
    static final int FEW_ZEROS = 17;
    static final int MANY_ZEROS = 18;

    private Alphabets() {}

    // Lengths are counted here from the first symbol for one.

    static int lengthBits(int symbol) { return symbol < 8 || symbol == 28 ? 0 : (symbol >> 2) - 1; }
    static int leastLength(int symbol) { return symbol == 28 ? MAX_MATCH : MIN_MATCH + (symbol < 8 ? symbol : (4 | symbol & 3) << lengthBits(symbol)); }
    static int distanceBits(int symbol) { return symbol < 4 ? 0 : (symbol >> 1) - 1; }
    static int leastDistance(int symbol) { return 1 + (symbol < 4 ? symbol : (2 | symbol & 1) << distanceBits(symbol)); }
    static int headerBits(int symbol) { return symbol < REPEAT ? 0 : symbol == MANY_ZEROS ? 7 : symbol - 14; }

    static int lengthSymbol(int length) {
        int above = length - MIN_MATCH, bits = 29 - Integer.numberOfLeadingZeros(above);
        return above < 8 ? above : length == MAX_MATCH ? 28 : 4 * bits + (above >> bits);
    }

    static int distanceSymbol(int distance) {
        int above = distance - 1, bits = 30 - Integer.numberOfLeadingZeros(above);
        return above < 4 ? above : 2 * bits + (above >> bits);
    }

    /** The lengths of the fixed codes: 288 for literals and lengths, then 32 for distances. */
    static byte[] fixedLengths() {
        byte[] lengths = new byte[320];
        for (int symbol = 0; symbol < lengths.length; symbol++) {
            lengths[symbol] = (byte) (symbol < 144 ? 8 : symbol < 256 ? 9 : symbol < 280 ? 7 : symbol < 288 ? 8 : 5);
        }
        return lengths;
    }

    /** The canonical code of each symbol, with its first bit lowest. */
    static char[] codes(byte[] lengths, int from, int count) {
        int[] next = new int[MAX_BITS + 2];
        for (int symbol = 0; symbol < count; symbol++) {
            next[lengths[from + symbol] + 1]++;
        }
        next[1] = 0;
        for (int length = 2; length <= MAX_BITS; length++) {
            next[length] = next[length - 1] + next[length] << 1;
        }
        char[] codes = new char[count];
        for (int symbol = 0; symbol < count; symbol++) {
            int length = lengths[from + symbol];
            codes[symbol] = length == 0 ? 0 : (char) (Integer.reverse(next[length]++) >>> 32 - length);
        }
        return codes;
    }
}
