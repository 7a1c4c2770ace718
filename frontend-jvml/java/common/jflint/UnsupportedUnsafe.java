package jflint;

/** The JDK would warn of each program's first access to memory, on a stream that only a JVM sets up. */
@Since(25)
@Replaces("sun.misc.Unsafe")
final class UnsupportedUnsafe {
    static void beforeMemoryAccess() {}
}
