package jflint;

@Replaces("java.lang.Shutdown")
public final class Shutdowns {
    /** What to do after every hook, or null. */
    public static Ending lastly;

    @Original static native void shutdown();

    static void beforeHalt() {}

    static void halt0(int status) {
        if (lastly != null) {
            lastly.end();
        }
        Libc.exit(status);
    }
}
