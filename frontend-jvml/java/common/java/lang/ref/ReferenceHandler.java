package java.lang.ref;

import java.util.ArrayList;
import jflint.C;
import jflint.Scheduler;

/** After each collection, fills the queues that threads are waiting on. It starts with the first wait. */
final class ReferenceHandler {
    private static ArrayList<ReferenceQueue_> queues;

    private ReferenceHandler() {}

    @C("jflint_heap_await") private static native int awaitCollection(int known);

    static synchronized void serve(ReferenceQueue_ queue) {
        if (queues == null) {
            Scheduler.startService("Reference Handler", ReferenceHandler::run);
            queues = new ArrayList<>();
        }
        queues.add(queue);
    }

    static synchronized void dismiss(ReferenceQueue_ queue) {
        queues.remove(queue);
    }

    /** Removing one queue may move another, so all are visited under the lock. */
    private static synchronized void fill() {
        for (int i = 0; i < queues.size(); i++) {
            queues.get(i).catchUp();
        }
    }

    private static void run() {
        for (int collections = 0; true; collections = awaitCollection(collections)) {
            try {
                fill();
            } catch (OutOfMemoryError full) {
                // The next collection may make room.
            }
        }
    }
}
