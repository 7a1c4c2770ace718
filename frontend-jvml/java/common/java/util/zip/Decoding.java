package java.util.zip;

import jflint.Inline;
import jflint.Machine;

/** Finds the symbol of a Huffman code that some bits start with. */
final class Decoding {
    private static final int FIRST_BITS = 9;
    private static final int LINK = 1 << 15;

    /** A symbol beyond every alphabet. */
    static final int NONE = 511;

    /**
     * By the first bits: 16 times a symbol plus the length of its code, or else {@link #LINK} plus the
     * number of a further table, by the other bits.
     */
    private final char[] table;
    private final int otherBits;

    /** A code must use every pattern of bits, unless it has only one bit and {@code mayBeTrivial} holds. */
    Decoding(byte[] lengths, int from, int count, boolean mayBeTrivial, String complaint) throws DataFormatException {
        int longest = 0, used = 0, usedByLong = 0;
        for (int at = from; at < from + count; at++) {
            longest = Math.max(longest, lengths[at]);
            used += lengths[at] == 0 ? 0 : 1 << Alphabets.MAX_BITS - lengths[at];
            usedByLong += lengths[at] <= FIRST_BITS ? 0 : 1 << Alphabets.MAX_BITS - lengths[at];
        }
        if (used > 1 << Alphabets.MAX_BITS || used < 1 << Alphabets.MAX_BITS && longest > (mayBeTrivial ? 1 : 0)) {
            throw new DataFormatException(complaint);
        }
        otherBits = Math.max(0, longest - FIRST_BITS);
        table = new char[(1 << FIRST_BITS) + (usedByLong >> Alphabets.MAX_BITS - FIRST_BITS << otherBits)];
        Machine.fill(table, 0, 1 << FIRST_BITS, (char) (NONE << 4 | 1));
        char[] codes = Alphabets.codes(lengths, from, count);
        for (int symbol = 0, tables = 0; symbol < count; symbol++) {
            int length = lengths[from + symbol], first = codes[symbol] & (1 << FIRST_BITS) - 1;
            if (length > FIRST_BITS) {
                table[first] = table[first] >= LINK ? table[first] : (char) (LINK + tables++);
                int start = further(table[first]);
                fill(start + (codes[symbol] >> FIRST_BITS), start + (1 << otherBits), length - FIRST_BITS, symbol << 4 | length);
            } else if (length > 0) {
                fill(first, 1 << FIRST_BITS, length, symbol << 4 | length);
            }
        }
    }

    private int further(int link) {
        return (1 << FIRST_BITS) + (link - LINK << otherBits);
    }

    private void fill(int at, int end, int known, int entry) {
        for (; at < end; at += 1 << known) {
            table[at] = (char) entry;
        }
    }

    /** 16 times the symbol, plus the length of its code. */
    @Inline
    int find(long bits) {
        int entry = table[(int) bits & (1 << FIRST_BITS) - 1];
        return entry < LINK ? entry : table[further(entry) + ((int) bits >> FIRST_BITS & (1 << otherBits) - 1)];
    }
}
