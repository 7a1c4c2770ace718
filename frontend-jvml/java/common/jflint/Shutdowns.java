package jflint;

@Replaces("java.lang.Shutdown")
public final class Shutdowns {
    /** What to do after every hook, or null. */
    public static Runnable lastly;

    @Original static native void shutdown();

    static void beforeHalt() {}

    static void halt0(int status) {
        if (lastly != null) {
            lastly.run();
        }
        Libc.exit(status);
    }
}
