package java.lang;

import jflint.Replaces;

/** The signals that end a program are caught only once it has something to do at its end. */
@Replaces("java.lang.Runtime")
final class ShutdownSignals {
    void addShutdownHook(Thread hook) {
        ApplicationShutdownHooks.add(hook);
        synchronized (Terminator.class) {
            Terminator.setup();
        }
    }
}
