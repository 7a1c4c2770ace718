package java.util.zip;

import jflint.Inline;
import jflint.Machine;
import static java.util.zip.Alphabets.MAX_MATCH;
import static java.util.zip.Alphabets.MIN_MATCH;
import static java.util.zip.Alphabets.WINDOW;

/**
 * Compresses to a DEFLATE stream, bare or with zlib's header and checksum. It finds the matches that zlib
 * finds at each level, so that archives come out as the JDK's do.
 */
final class Deflation {
    private static final int FINISH = 4;
    /** A flush that only ends the block. */
    private static final int END_BLOCK = 1;

    /** Matching waits for this much input, unless no more is to come. */
    private static final int FORESIGHT = MAX_MATCH + MIN_MATCH + 1;
    private static final int REACH = WINDOW - FORESIGHT;
    /** Further back than this, the shortest match costs more than its literals. */
    private static final int SHORT_REACH = 4096;
    private static final int FIRST_LAZY_LEVEL = 4;
    private static final int MAX_STORED = 0xffff;

    // By level: the length after which to search less, that after which not to try the next place, that
    // which ends a search, and how many places to search.
    private static final short[] GOOD = {0, 4, 4, 4, 4, 8, 8, 8, 32, 32};
    private static final short[] PATIENCE = {0, 4, 5, 6, 4, 16, 16, 32, 128, 258};
    private static final short[] ENOUGH = {0, 8, 16, 32, 16, 32, 128, 128, 258, 258};
    private static final short[] TRIES = {0, 4, 8, 32, 16, 32, 128, 256, 1024, 4096};

    private final boolean isBare;
    private int level, strategy;
    int checksum;
    private Blocks blocks;
    private boolean hasStarted, hasFinished;
    /** The strongest flush that has been made since the last input. */
    private int flushed;

    /** The input from the earliest place that a match can reach, and a little room for comparing by words. */
    private final byte[] text = new byte[2 * WINDOW + Long.BYTES];
    private int blockStart, at, end;
    /** The places before this have been entered in the chains, or passed over. */
    private int entered;
    /** For three bytes' hash, their latest place; for a place, the one before it with the same hash. Zero ends a chain. */
    private final char[] latest = new char[1 << 15], earlier = new char[WINDOW];

    /** The match that starts one byte back, or a length of 1 for its literal; zero if nothing is held back. */
    private int heldLength, heldDistance;
    private int foundDistance;

    Deflation(int level, int strategy, boolean isBare) {
        this.isBare = isBare;
        this.level = checked(level);
        this.strategy = strategy;
        reset();
    }

    private static int checked(int level) {
        if (level < Deflater.DEFAULT_COMPRESSION || level > Deflater.BEST_COMPRESSION) {
            throw new IllegalArgumentException();
        }
        return level == Deflater.DEFAULT_COMPRESSION ? 6 : level;
    }

    void reset() {
        blocks = new Blocks();
        checksum = 1;
        hasStarted = hasFinished = false;
        blockStart = at = end = entered = heldLength = flushed = 0;
        Machine.fill(latest, 0, latest.length, (char) 0);
    }

    void setDictionary(byte[] bytes, int from, int length) {
        if (at != end || hasStarted && !isBare) {
            throw new IllegalArgumentException("unknown error in checkSetDictionaryResult");
        }
        checksum = isBare ? checksum : Adler32_.updateBytes(checksum, bytes, from, length);
        int kept = Math.min(length, WINDOW);
        if (end + kept > 2 * WINDOW) {
            slide();
        }
        System.arraycopy(bytes, from + length - kept, text, end, kept);
        blockStart = at = end += kept;
    }

    /** As in zlib, the input at hand goes by the old settings if the new ones parse differently. False until it is done with. */
    boolean change(Transfer transfer, int newLevel, int newStrategy) {
        newLevel = checked(newLevel);
        if (hasStarted && (newStrategy != strategy || (newLevel == 0) != (level == 0) || newLevel < FIRST_LAZY_LEVEL != level < FIRST_LAZY_LEVEL)) {
            run(transfer, END_BLOCK);
            if (transfer.read < transfer.inputEnd || blockStart < end) {
                return false;
            }
        }
        level = newLevel;
        strategy = newStrategy;
        return true;
    }

    /** Goes on until it needs more input or room. True once the whole stream has been handed out. */
    boolean run(Transfer transfer, int flush) {
        if (!hasStarted && !isBare) {
            writeHeader();
        }
        hasStarted = true;
        while (blocks.drain(transfer) && !hasFinished) {
            int wanted = level == 0 ? MAX_STORED + 1 - (at - blockStart) : strategy == Deflater.HUFFMAN_ONLY ? 1 : FORESIGHT;
            if (end - at < wanted) {
                take(transfer);
            }
            boolean isAll = transfer.read == transfer.inputEnd;
            if (isAll && end - at < wanted && (flush == Deflater.NO_FLUSH || at == end && flushed >= flush)) {
                return false;
            } else if (isAll && (at == end || level == 0 && end - at < wanted)) {
                flush(flush);
            } else if (level == 0) {
                at = Math.min(end, blockStart + MAX_STORED);
                writeBlock(false);
            } else if (isAll || end - at >= wanted) {
                parse(Math.max(at + 1, end - wanted + 1));
            }
        }
        return hasFinished && blocks.drain(transfer);
    }

    private void writeHeader() {
        int effort = strategy == Deflater.HUFFMAN_ONLY || level < 2 ? 0 : level < 6 ? 1 : level == 6 ? 2 : 3;
        int header = 0x7800 | effort << 6 | (at > 0 ? 0x20 : 0);
        blocks.put(Integer.reverseBytes(header + 31 - header % 31) >>> 16, 16);
        if (at > 0) {
            blocks.put(Integer.reverseBytes(checksum), 32);
        }
        checksum = 1;
    }

    private void writeBlock(boolean isLast) {
        if (level == 0) {
            blocks.writeStored(text, blockStart, at - blockStart, isLast);
        } else {
            blocks.write(text, blockStart, at - blockStart, isLast);
        }
        blockStart = at;
    }

    private void flush(int flush) {
        at = end;
        if (heldLength > 0) {
            blocks.addLiteral(text[at - 1]);
            heldLength = 0;
        }
        entered = strategy == Deflater.HUFFMAN_ONLY ? at : Math.max(0, at - (MIN_MATCH - 1));
        if (flush == FINISH || blockStart < at) {
            writeBlock(flush == FINISH);
        }
        if (flush == FINISH) {
            blocks.align();
            blocks.put(isBare ? 0 : Integer.reverseBytes(checksum), isBare ? 0 : 32);
            hasFinished = true;
        } else if (flush != END_BLOCK) {
            blocks.writeStored(text, 0, 0, false);
        }
        if (flush == Deflater.FULL_FLUSH) {
            Machine.fill(latest, 0, latest.length, (char) 0);
            blockStart = at = end = entered = 0;
        }
        flushed = flush;
    }

    private void slide() {
        System.arraycopy(text, WINDOW, text, 0, end - WINDOW);
        blockStart -= WINDOW;
        at -= WINDOW;
        end -= WINDOW;
        entered = Math.max(0, entered - WINDOW);
        for (int i = 0; i < WINDOW; i++) {
            latest[i] = (char) Math.max(0, latest[i] - WINDOW);
            earlier[i] = (char) Math.max(0, earlier[i] - WINDOW);
        }
    }

    private void take(Transfer transfer) {
        if (level == 0 && at > 0) {
            // Stored blocks need no history, and the longest needs all the room.
            System.arraycopy(text, at, text, 0, end -= at);
            blockStart = at = entered = 0;
            Machine.fill(latest, 0, latest.length, (char) 0);
        } else if (at >= WINDOW + REACH) {
            slide();
        }
        int count = Math.min(2 * WINDOW - end, transfer.inputEnd - transfer.read);
        System.arraycopy(transfer.input, transfer.read, text, end, count);
        checksum = isBare ? checksum : Adler32_.updateBytes(checksum, text, end, count);
        transfer.read += count;
        end += count;
        flushed = count > 0 ? Deflater.NO_FLUSH : flushed;
        enterBefore(at);
    }

    /** Enters a place in its chain, and gives the one before it. */
    @Inline
    private int enter(int place) {
        int hash = ((text[place] & 0xff) << 10 ^ (text[place + 1] & 0xff) << 5 ^ text[place + 2] & 0xff) & 0x7fff;
        char previous = earlier[place & WINDOW - 1] = latest[hash];
        latest[hash] = (char) place;
        entered = place + 1;
        return previous;
    }

    private void enterBefore(int limit) {
        while (entered < Math.min(limit, end - MIN_MATCH + 1)) {
            enter(entered);
        }
    }

    /** Chooses literals and matches up to a limit, or until a block is full. */
    private void parse(int limit) {
        while (at < limit && !blocks.isFull()) {
            if (strategy == Deflater.HUFFMAN_ONLY) {
                blocks.addLiteral(text[at]);
                entered = ++at;
                continue;
            }
            int candidate = end - at >= MIN_MATCH ? enter(at) : 0;
            boolean searches = candidate != 0 && at - candidate <= REACH && heldLength < PATIENCE[level];
            int length = searches ? longestMatch(candidate) : 0;
            if (level < FIRST_LAZY_LEVEL) {
                chooseAtOnce(length);
            } else {
                chooseLazily(length);
            }
        }
        if (blocks.isFull()) {
            int held = Math.min(heldLength, 1);
            at -= held;
            writeBlock(false);
            at += held;
        }
    }

    private void chooseAtOnce(int length) {
        if (length < MIN_MATCH) {
            blocks.addLiteral(text[at++]);
            return;
        }
        blocks.addMatch(length, foundDistance);
        at += length;
        if (length <= PATIENCE[level] && end - at >= MIN_MATCH) {
            enterBefore(at);
        }
        entered = at;
    }

    /** A match is held back until the next place is known to have none that is longer. */
    private void chooseLazily(int length) {
        boolean isPoor = length <= 5 && strategy == Deflater.FILTERED || length == MIN_MATCH && foundDistance > SHORT_REACH;
        length = length < MIN_MATCH || isPoor ? 1 : length;
        if (heldLength >= MIN_MATCH && length <= heldLength) {
            blocks.addMatch(heldLength, heldDistance);
            enterBefore(at += heldLength - 1);
            heldLength = 0;
            return;
        }
        if (heldLength > 0) {
            blocks.addLiteral(text[at - 1]);
        }
        heldLength = length;
        heldDistance = foundDistance;
        at++;
    }

    /** The length of the longest match in a chain, if it beats the one that is held; otherwise no more than that. */
    private int longestMatch(int candidate) {
        byte[] text = this.text;
        int at = this.at, best = Math.max(heldLength, MIN_MATCH - 1), floor = Math.max(0, at - REACH);
        int tries = best >= GOOD[level] ? TRIES[level] >> 2 : TRIES[level], enough = Math.min(ENOUGH[level], end - at);
        short ending = Machine.readShort(text, at + best - 1);
        do {
            if (Machine.readShort(text, candidate + best - 1) != ending) {
                continue;
            }
            int length = 0;
            long difference = 0;
            for (; difference == 0 && length < MAX_MATCH; length += Long.numberOfTrailingZeros(difference) >> 3) {
                difference = Machine.readLong(text, at + length) ^ Machine.readLong(text, candidate + length);
            }
            if (length > best) {
                best = Math.min(length, MAX_MATCH);
                foundDistance = at - candidate;
                if (best >= enough) {
                    break;
                }
                ending = Machine.readShort(text, at + best - 1);
            }
        } while ((candidate = earlier[candidate & WINDOW - 1]) > floor && --tries != 0);
        return Math.min(best, end - at);
    }
}
