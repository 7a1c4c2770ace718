package java.util.zip;

import jflint.Inline;
import jflint.Machine;
import static java.util.zip.Alphabets.WINDOW;

/**
 * Restores a DEFLATE stream (RFC 1951), bare or with zlib's header and checksum (RFC 1950). It can stop
 * after any byte of input or output, and reports faults in zlib's words, as the JDK does.
 */
public final class Inflation {
    // The states.
    private static final int HEADER = 0, DICTIONARY_ID = 1, DICTIONARY = 2, BLOCK = 3, STORED_LENGTH = 4, STORED = 5,
        CODE_COUNTS = 6, HEADER_CODE = 7, CODE_LENGTHS = 8, SYMBOLS = 9, CHECKSUM = 10, DONE = 11;

    private final boolean isBare;
    private int state;
    private boolean isLastBlock;
    int checksum;

    /** Input that has been taken but not used, with the first bit lowest. */
    private long bits;
    private int bitCount;

    /** What has been restored, as far back as a match can reach. */
    private byte[] history = new byte[1024];
    private int end;

    /** What is left of a stored block or of a match. */
    private int left, distance;

    private final byte[] lengths = new byte[320];
    private int literalCount, distanceCount, headerCount, listed;
    private Decoding headers, literals, distances;

    public Inflation(boolean isBare) {
        this.isBare = isBare;
        reset();
    }

    void reset() {
        state = isBare ? BLOCK : HEADER;
        checksum = 1;
        bits = bitCount = end = left = 0;
    }

    boolean isFinished() { return state == DONE; }
    boolean needsDictionary() { return state == DICTIONARY; }

    void setDictionary(byte[] bytes, int at, int length) {
        if (!isBare && (state != DICTIONARY || Adler32_.updateBytes(1, bytes, at, length) != checksum)) {
            throw new IllegalArgumentException();
        }
        int kept = Math.min(length, WINDOW);
        makeRoom(kept);
        System.arraycopy(bytes, at + length - kept, history, end, kept);
        end += kept;
        state = isBare ? state : BLOCK;
        checksum = 1;
    }

    private void makeRoom(int room) {
        if (end + room > history.length) {
            int kept = Math.min(end, WINDOW);
            byte[] next = kept + room <= history.length ? history : new byte[Math.min(2 * (kept + room), 3 * WINDOW)];
            System.arraycopy(history, end - kept, next, 0, kept);
            history = next;
            end = kept;
        }
    }

    /** Goes on until it needs more input, room or a dictionary, or the stream ends. */
    public void run(Transfer transfer) throws DataFormatException {
        while (step(transfer)) {
            continue;
        }
        // Input that was only looked at belongs to the caller, unless the next step needs more than all of it.
        if (transfer.written == transfer.outputEnd || state == DONE || state == DICTIONARY) {
            int spare = Math.min(bitCount >> 3, transfer.bytesRead());
            transfer.read -= spare;
            bitCount -= 8 * spare;
            bits &= (1L << bitCount) - 1;
        }
    }

    /** Whether there are that many bits. It takes all that fit, which is at least 49. */
    private boolean has(Transfer transfer, int count) {
        for (; bitCount < 56 && transfer.read < transfer.inputEnd; bitCount += 8) {
            bits |= (transfer.input[transfer.read++] & 0xffL) << bitCount;
        }
        return bitCount >= count;
    }

    private int take(int count) {
        int value = (int) (bits & (1L << count) - 1);
        bits >>>= count;
        bitCount -= count;
        return value;
    }

    private static void require(boolean condition, String complaint) throws DataFormatException {
        if (!condition) {
            throw new DataFormatException(complaint);
        }
    }

    private int bitsNeeded() {
        return switch (state) {
            case HEADER -> 16;
            case DICTIONARY_ID, STORED_LENGTH, CHECKSUM -> 32;
            case BLOCK, HEADER_CODE -> 3;
            case CODE_COUNTS -> 14;
            default -> 0;
        };
    }

    private boolean step(Transfer transfer) throws DataFormatException {
        if (!has(transfer, bitsNeeded())) {
            return false;
        }
        switch (state) {
            case HEADER -> {
                int method = take(8), flags = take(8);
                require((method << 8 | flags) % 31 == 0, "incorrect header check");
                require((method & 15) == 8, "unknown compression method");
                require(method >> 4 <= 7, "invalid window size");
                state = (flags & 0x20) != 0 ? DICTIONARY_ID : BLOCK;
            }
            case DICTIONARY_ID -> {
                checksum = Integer.reverseBytes(take(32));
                state = DICTIONARY;
            }
            case BLOCK -> startBlock();
            case STORED_LENGTH -> {
                left = take(16);
                require(take(16) == (left ^ 0xffff), "invalid stored block lengths");
                state = STORED;
            }
            case CODE_COUNTS -> {
                literalCount = Alphabets.FIRST_LENGTH + take(5);
                distanceCount = 1 + take(5);
                headerCount = 4 + take(4);
                require(literalCount <= Alphabets.LITERALS_AND_LENGTHS && distanceCount <= Alphabets.DISTANCES, "too many length or distance symbols");
                Machine.fill(lengths, 0, Alphabets.HEADER_ORDER.length, (byte) 0);
                listed = 0;
                state = HEADER_CODE;
            }
            case HEADER_CODE -> {
                lengths[Alphabets.HEADER_ORDER[listed++]] = (byte) take(3);
                if (listed == headerCount) {
                    headers = new Decoding(lengths, 0, Alphabets.HEADER_ORDER.length, false, "invalid code lengths set");
                    listed = 0;
                    state = CODE_LENGTHS;
                }
            }
            case CHECKSUM -> {
                require(Integer.reverseBytes(take(32)) == checksum, "incorrect data check");
                state = DONE;
            }
            default -> {
                return state == CODE_LENGTHS ? readCodeLength() : (state == STORED || state == SYMBOLS) && restore(transfer);
            }
        }
        return true;
    }

    private void startBlock() throws DataFormatException {
        isLastBlock = take(1) != 0;
        switch (take(2)) {
            case 0 -> {
                take(bitCount & 7);
                state = STORED_LENGTH;
            }
            case 1 -> useCodes(Alphabets.fixedLengths(), 288, 32);
            case 2 -> state = CODE_COUNTS;
            default -> throw new DataFormatException("invalid block type");
        }
    }

    private void endBlock() {
        take(isLastBlock ? bitCount & 7 : 0);
        state = !isLastBlock ? BLOCK : isBare ? DONE : CHECKSUM;
    }

    private void useCodes(byte[] lengths, int literalCount, int distanceCount) throws DataFormatException {
        require(lengths[Alphabets.END_OF_BLOCK] != 0, "invalid code -- missing end-of-block");
        literals = new Decoding(lengths, 0, literalCount, true, "invalid literal/lengths set");
        distances = new Decoding(lengths, literalCount, distanceCount, true, "invalid distances set");
        state = SYMBOLS;
    }

    private boolean readCodeLength() throws DataFormatException {
        int entry = headers.find(bits), symbol = entry >> 4 == Decoding.NONE ? 0 : entry >> 4;
        if ((entry & 15) + Alphabets.headerBits(symbol) > bitCount) {
            return false;
        }
        take(entry & 15);
        int count = symbol < Alphabets.REPEAT ? 1 : (symbol == Alphabets.MANY_ZEROS ? 11 : 3) + take(Alphabets.headerBits(symbol));
        require(listed + count <= literalCount + distanceCount && (symbol != Alphabets.REPEAT || listed > 0), "invalid bit length repeat");
        Machine.fill(lengths, listed, count, symbol < Alphabets.REPEAT ? (byte) symbol : symbol == Alphabets.REPEAT ? lengths[listed - 1] : 0);
        listed += count;
        if (listed == literalCount + distanceCount) {
            useCodes(lengths, literalCount, distanceCount);
        }
        return true;
    }

    /** Restores a piece of the block into the history and hands it out, even if a fault follows it. */
    private boolean restore(Transfer transfer) throws DataFormatException {
        int room = Math.min(transfer.outputEnd - transfer.written, WINDOW), before = state;
        makeRoom(room);
        int start = end;
        try {
            if (state == STORED) {
                copyStored(transfer, end + room);
            } else {
                decode(transfer, end + room);
            }
        } finally {
            System.arraycopy(history, start, transfer.output, transfer.written, end - start);
            transfer.written += end - start;
            checksum = isBare ? checksum : Adler32_.updateBytes(checksum, history, start, end - start);
        }
        return end > start || state != before;
    }

    private void copyStored(Transfer transfer, int limit) {
        for (; left > 0 && end < limit && bitCount > 0; left--) {
            history[end++] = (byte) take(8);
        }
        int count = Math.min(Math.min(left, limit - end), transfer.inputEnd - transfer.read);
        System.arraycopy(transfer.input, transfer.read, history, end, count);
        transfer.read += count;
        end += count;
        left -= count;
        if (left == 0) {
            endBlock();
        }
    }

    /** A literal, or a length with its distance, is taken whole or not at all. */
    private void decode(Transfer transfer, int limit) throws DataFormatException {
        byte[] history = this.history;
        while (left == 0 || copyMatch(limit)) {
            if (bitCount < 48 && transfer.inputEnd - transfer.read >= Long.BYTES) {
                int count = 63 - bitCount >> 3;
                bits |= (Machine.readLong(transfer.input, transfer.read) & (1L << 8 * count) - 1) << bitCount;
                transfer.read += count;
                bitCount += 8 * count;
            } else if (bitCount < 48) {
                has(transfer, 0);
            }
            int entry = literals.find(bits), symbol = entry >> 4, used = entry & 15;
            if (used > bitCount || end == limit && symbol != Alphabets.END_OF_BLOCK) {
                return;
            } else if (symbol < Alphabets.END_OF_BLOCK) {
                history[end++] = (byte) symbol;
            } else if (symbol == Alphabets.END_OF_BLOCK) {
                take(used);
                endBlock();
                return;
            } else if ((used = readMatch(symbol, used)) == 0) {
                return;
            }
            bits >>>= used;
            bitCount -= used;
        }
    }

    /** How many bits the match takes in all, or zero if they are not there yet. */
    @Inline
    private int readMatch(int symbol, int used) throws DataFormatException {
        require(symbol < Alphabets.LITERALS_AND_LENGTHS, "invalid literal/length code");
        int extra = Alphabets.lengthBits(symbol - Alphabets.FIRST_LENGTH);
        int length = Alphabets.leastLength(symbol - Alphabets.FIRST_LENGTH) + ((int) (bits >>> used) & (1 << extra) - 1);
        int entry = distances.find(bits >>> (used += extra));
        if ((used += entry & 15) > bitCount) {
            return 0;
        }
        require(entry >> 4 < Alphabets.DISTANCES, "invalid distance code");
        extra = Alphabets.distanceBits(entry >> 4);
        if (used + extra > bitCount) {
            return 0;
        }
        distance = Alphabets.leastDistance(entry >> 4) + ((int) (bits >>> used) & (1 << extra) - 1);
        require(distance <= end, "invalid distance too far back");
        left = length;
        return used + extra;
    }

    /** Whether there was room for all of it. */
    @Inline
    private boolean copyMatch(int limit) {
        byte[] history = this.history;
        int at = end, stop = Math.min(at + left, limit), back = distance;
        if (back >= Long.BYTES && stop + Long.BYTES <= history.length) {
            for (; at < stop; at += Long.BYTES) {
                Machine.write(history, at, Machine.readLong(history, at - back));
            }
        }
        for (; at < stop; at++) {
            history[at] = history[at - back];
        }
        left -= stop - end;
        end = stop;
        return left == 0;
    }
}
