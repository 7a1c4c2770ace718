package java.util.zip;

import jflint.Machine;
import static java.util.zip.Alphabets.FIRST_LENGTH;
import static java.util.zip.Alphabets.HEADER_ORDER;

/** Collects literals and matches, and writes each block of them in the shortest of DEFLATE's three forms. */
final class Blocks {
    /** The size of a block at the level of memory that the JDK gives zlib. */
    private static final int MAX_ITEMS = (1 << 14) - 1;
    private static final int STORED = 0, FIXED = 1, DYNAMIC = 2;

    private final Encoding fixedLiterals = new Encoding(Alphabets.fixedLengths(), 0, 288);
    private final Encoding fixedDistances = new Encoding(Alphabets.fixedLengths(), 288, 32);

    /** A literal, or a length with 512 times its distance. */
    private final int[] items = new int[MAX_ITEMS];
    private int itemCount;
    private int[] literalCounts = new int[Alphabets.LITERALS_AND_LENGTHS], distanceCounts = new int[Alphabets.DISTANCES];

    /** Output that the caller has had no room for, and the bits that follow it. */
    private byte[] pending = new byte[1024];
    private int start, end;
    private long bits;
    private int bitCount;

    boolean isEmpty() { return itemCount == 0; }
    boolean isFull() { return itemCount == MAX_ITEMS; }

    void addLiteral(byte literal) {
        literalCounts[items[itemCount++] = literal & 0xff]++;
    }

    void addMatch(int length, int distance) {
        items[itemCount++] = distance << 9 | length;
        literalCounts[FIRST_LENGTH + Alphabets.lengthSymbol(length)]++;
        distanceCounts[Alphabets.distanceSymbol(distance)]++;
    }

    /** Hands out what has been written, and says whether that was all. */
    boolean drain(Transfer transfer) {
        int count = Math.min(end - start, transfer.outputEnd - transfer.written);
        System.arraycopy(pending, start, transfer.output, transfer.written, count);
        transfer.written += count;
        start += count;
        if (start == end) {
            start = end = 0;
        }
        return end == 0;
    }

    private void makeRoom(int room) {
        if (end + room > pending.length) {
            pending = java.util.Arrays.copyOf(pending, 2 * (end + room));
        }
    }

    /** At most 32 bits. */
    void put(int value, int count) {
        bits |= Integer.toUnsignedLong(value) << bitCount;
        bitCount += count;
        makeRoom(Long.BYTES);
        Machine.write(pending, end, bits);
        end += bitCount >> 3;
        bits >>>= bitCount & ~7;
        bitCount &= 7;
    }

    private void put(Encoding code, int symbol, int extra, int extraBits) {
        put(code.codes[symbol] | extra << code.lengths[symbol], code.lengths[symbol] + extraBits);
    }

    void align() {
        put(0, -bitCount & 7);
    }

    void writeStored(byte[] text, int from, int size, boolean isLast) {
        put(STORED << 1 | (isLast ? 1 : 0), 3);
        align();
        put(~size << 16 | size, 32);
        makeRoom(size);
        System.arraycopy(text, from, pending, end, size);
        end += size;
    }

    /** Writes the items, which stand for that text. Its start is negative if it is no longer at hand. */
    void write(byte[] text, int from, int size, boolean isLast) {
        literalCounts[Alphabets.END_OF_BLOCK] = 1;
        Encoding literals = new Encoding(literalCounts, Alphabets.MAX_BITS), distances = new Encoding(distanceCounts, Alphabets.MAX_BITS);
        int[] runs = new int[literals.size + distances.size], runCounts = new int[HEADER_ORDER.length];
        int runCount = listRuns(distances, runs, listRuns(literals, runs, 0));
        int header = 0, extra = 0, listed = HEADER_ORDER.length;
        for (int at = 0; at < runCount; at++) {
            runCounts[runs[at] & 31]++;
            header += Alphabets.headerBits(runs[at] & 31);
        }
        Encoding headers = new Encoding(runCounts, 7);
        while (listed > 4 && headers.lengths[HEADER_ORDER[listed - 1]] == 0) {
            listed--;
        }
        header += 14 + 3 * listed + headers.cost(runCounts);
        for (int symbol = 0; symbol < Alphabets.DISTANCES; symbol++) {
            extra += distanceCounts[symbol] * Alphabets.distanceBits(symbol);
            extra += symbol < 29 ? literalCounts[FIRST_LENGTH + symbol] * Alphabets.lengthBits(symbol) : 0;
        }
        int dynamic = (3 + header + literals.cost(literalCounts) + distances.cost(distanceCounts) + extra + 7) / 8;
        int fixed = (3 + fixedLiterals.cost(literalCounts) + fixedDistances.cost(distanceCounts) + extra + 7) / 8;
        if (from >= 0 && size + 4 <= Math.min(dynamic, fixed)) {
            writeStored(text, from, size, isLast);
        } else if (fixed <= dynamic) {
            put(FIXED << 1 | (isLast ? 1 : 0), 3);
            writeItems(fixedLiterals, fixedDistances);
        } else {
            put(DYNAMIC << 1 | (isLast ? 1 : 0), 3);
            put(literals.size - FIRST_LENGTH | distances.size - 1 << 5 | listed - 4 << 10, 14);
            for (int at = 0; at < listed; at++) {
                put(headers.lengths[HEADER_ORDER[at]], 3);
            }
            for (int at = 0; at < runCount; at++) {
                put(headers, runs[at] & 31, runs[at] >> 5, Alphabets.headerBits(runs[at] & 31));
            }
            writeItems(literals, distances);
        }
        itemCount = 0;
        literalCounts = new int[literalCounts.length];
        distanceCounts = new int[distanceCounts.length];
    }

    /** Appends the symbols that give a code's lengths, each plus 32 times its count's bits, and gives their new number. */
    private static int listRuns(Encoding code, int[] runs, int count) {
        for (int at = 0, previous = -1; at < code.size; ) {
            int length = code.lengths[at], stated = length != 0 && length != previous ? 1 : 0, run = 1;
            while (at + run < code.size && code.lengths[at + run] == length && run < (length == 0 ? 138 : 6 + stated)) {
                run++;
            }
            at += run;
            previous = length;
            for (int plain = run - stated < 3 ? run : stated; plain > 0; plain--, run--) {
                runs[count++] = length;
            }
            if (run > 0) {
                runs[count++] = length != 0 ? Alphabets.REPEAT | run - 3 << 5 : run <= 10 ? Alphabets.FEW_ZEROS | run - 3 << 5 : Alphabets.MANY_ZEROS | run - 11 << 5;
            }
        }
        return count;
    }

    private void writeItems(Encoding literals, Encoding distances) {
        for (int at = 0; at < itemCount; at++) {
            int length = items[at] & 511, distance = items[at] >> 9;
            if (distance == 0) {
                put(literals, length, 0, 0);
                continue;
            }
            int symbol = Alphabets.lengthSymbol(length);
            put(literals, FIRST_LENGTH + symbol, length - Alphabets.leastLength(symbol), Alphabets.lengthBits(symbol));
            symbol = Alphabets.distanceSymbol(distance);
            put(distances, symbol, distance - Alphabets.leastDistance(symbol), Alphabets.distanceBits(symbol));
        }
        put(literals, Alphabets.END_OF_BLOCK, 0, 0);
    }
}
