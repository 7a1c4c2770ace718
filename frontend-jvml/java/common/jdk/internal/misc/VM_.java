package jdk.internal.misc;

import jflint.Fold;
import jflint.Libc;
import jflint.Original;
import jflint.Replaces;
import jflint.SystemProperties;

/** The VM has always booted, and the properties that it saved are those of the build. */
@Replaces("jdk.internal.misc.VM")
final class VM_ {
    private static final int BOOTED = 4;

    @Original static int initLevel;

    static void initialize() {
        initLevel = BOOTED;
    }

    @Fold
    static boolean isBooted() {
        return true;
    }

    @Fold
    static boolean isModuleSystemInited() {
        return true;
    }

    static void shutdown() {
        initLevel = BOOTED + 1;
    }

    @Fold
    static String getSavedProperty(String key) {
        return SystemProperties.given(key, null);
    }

    static long maxDirectMemory() {
        return Libc.heapLimit();
    }

    static long getNanoTimeAdjustment(long seconds) {
        long now = Libc.nanoseconds(Libc.CLOCK_REALTIME);
        long difference = now / 1_000_000_000 - seconds;
        return Math.abs(difference) >= 1L << 32 ? -1 : difference * 1_000_000_000 + now % 1_000_000_000;
    }

    static ClassLoader latestUserDefinedLoader0() {
        return ClassLoader.getSystemClassLoader();
    }

    static String[] getRuntimeArguments() {
        return new String[0];
    }

    static long getuid() { return Integer.toUnsignedLong(Libc.getuid()); }
    static long geteuid() { return Integer.toUnsignedLong(Libc.geteuid()); }
    static long getgid() { return Integer.toUnsignedLong(Libc.getgid()); }
    static long getegid() { return Integer.toUnsignedLong(Libc.getegid()); }
}
