package jdk.internal.misc;

import jflint.Replaces;

@Replaces(value = "jdk.internal.misc.CDS", initializer = false)
final class CDS_ {
    static void initializeFromArchive(Class<?> type) {}

    /** Fixes the order of {@code Set.of} and {@code Map.of}, which is unspecified, so that they can be built ahead of time. */
    static long getRandomSeedForDumping() {
        return 0x6a666c696e74L;
    }
}
