package jdk.internal.perf;

import java.nio.ByteBuffer;
import jflint.Replaces;

/** Nothing outside the program reads its counters. */
@Replaces("jdk.internal.perf.Perf")
final class Perf_ {
    ByteBuffer createLong(String name, int variability, int units, long value) {
        return ByteBuffer.allocate(Long.BYTES);
    }
}
