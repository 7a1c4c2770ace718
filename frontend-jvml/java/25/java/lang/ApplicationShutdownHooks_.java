package java.lang;

import java.util.IdentityHashMap;
import jflint.Original;
import jflint.Replaces;
import jflint.Threads;

@Replaces("java.lang.ApplicationShutdownHooks")
final class ApplicationShutdownHooks_ {
    @Original static IdentityHashMap<Thread, Thread> hooks;

    static void runHooks() {
        IdentityHashMap<Thread, Thread> registered = hooks;
        hooks = null;
        for (Thread hook : registered.keySet()) {
            Threads.runInPlace(hook);
        }
    }
}
