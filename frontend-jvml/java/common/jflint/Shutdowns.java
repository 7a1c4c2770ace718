package jflint;

@Replaces("java.lang.Shutdown")
final class Shutdowns {
    @Original static native void shutdown();

    static void beforeHalt() {}

    static void halt0(int status) {
        Libc.exit(status);
    }
}
