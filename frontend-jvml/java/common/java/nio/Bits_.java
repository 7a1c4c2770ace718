package java.nio;

import java.lang.ref.Cleaners;
import java.util.concurrent.atomic.AtomicLong;
import jflint.Machine;
import jflint.Original;
import jflint.Replaces;

/** Frees dead buffers before making another, and collects when they reach the limit. */
@Replaces("java.nio.Bits")
final class Bits_ {
    @Original static AtomicLong RESERVED_MEMORY;
    @Original static volatile long MAX_MEMORY;

    @Original static native boolean tryReserveMemory(long size, long capacity);

    static void reserveMemory(long size, long capacity) {
        for (int attempt = 0; attempt < 2; attempt++) {
            Cleaners.OfBuffers.cleanDue();
            if (tryReserveMemory(size, capacity)) {
                return;
            }
            Machine.collect();
        }
        throw new OutOfMemoryError("Cannot reserve " + size + " bytes of direct buffer memory (allocated: "
                + RESERVED_MEMORY.get() + ", limit: " + MAX_MEMORY + ")");
    }
}
