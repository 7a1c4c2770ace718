package jflint;

/** What the {@code java} command does around {@code main}. */
final class Launcher {
    private static final int SIGPIPE = 13;
    private static final long SIG_IGN = 1;

    private Launcher() {}

    static void launch(Start start) {
        // A write to a closed pipe is then an IOException.
        Libc.signal(SIGPIPE, SIG_IGN);
        int status = 0;
        try {
            String[] arguments = new String[Libc.argc() - 1];
            for (int i = 0; i < arguments.length; i++) {
                arguments[i] = Libc.string(Libc.argv(i + 1));
            }
            start.run(arguments);
        } catch (Throwable thrown) {
            status = 1;
            Scheduler.report(thrown);
        }
        if (Monitors.isShared()) {
            Scheduler.endMainThread();
        }
        Shutdowns.shutdown();
        Shutdowns.halt0(status);
    }
}
