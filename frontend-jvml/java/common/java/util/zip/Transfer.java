package java.util.zip;

import jflint.Libc;
import jflint.Machine;

/** The input and output of one call to compress or restore, and how far it has got in each. */
public final class Transfer {
    final byte[] input, output;
    final int inputEnd, outputEnd;
    int read, written;

    private final int inputStart, outputStart;

    public Transfer(byte[] input, int at, int size, byte[] output, int to, int room) {
        this.input = input;
        this.output = output;
        inputStart = read = at;
        inputEnd = at + size;
        outputStart = written = to;
        outputEnd = to + room;
    }

    int bytesRead() { return read - inputStart; }
    int bytesWritten() { return written - outputStart; }

    interface Step {
        /** Gives the two flags that the JDK's classes take with the counts. */
        int run(Transfer transfer) throws DataFormatException;
    }

    /**
     * Runs a step on memory that is either an array or, if that is null, at an address. Gives the counts
     * and flags as the JDK's classes take them.
     */
    static long run(byte[] input, long at, int size, byte[] output, long to, int room, Step step) throws DataFormatException {
        Transfer transfer = new Transfer(input != null ? input : Libc.bytes(at, size), input != null ? (int) at : 0, size,
            output != null ? output : new byte[room], output != null ? (int) to : 0, room);
        try {
            long flags = step.run(transfer);
            return transfer.bytesRead() | (long) transfer.bytesWritten() << 31 | flags << 62;
        } finally {
            if (output == null) {
                Machine.toRaw(transfer.output, 0, to, transfer.written);
            }
        }
    }
}
