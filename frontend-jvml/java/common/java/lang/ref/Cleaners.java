package java.lang.ref;

import java.util.concurrent.ThreadFactory;
import jdk.internal.ref.CleanerImpl;
import jflint.Added;
import jflint.Original;
import jflint.Replaces;

/**
 * The library's own cleaners have no thread, which would make every program that opens a file one
 * with threads. They run the actions that are due when they are given another.
 */
@Replaces("java.lang.ref.Cleaner")
public final class Cleaners {
    @Replaces("jdk.internal.ref.CleanerImpl")
    static final class Worker {
        @Original ReferenceQueue<Object> queue;

        /** Until one exists, the loop that waits on the queue is not reachable. */
        private Object started;

        private static final class Started {}

        @Original("start") native void startThread(Cleaner cleaner, ThreadFactory threads);
        @Original("run") native void serve();

        void start(Cleaner cleaner, ThreadFactory threads) {
            started = new Started();
            startThread(cleaner, threads);
        }

        void run() {
            if (started instanceof Started) {
                serve();
            }
        }
    }

    @Replaces("jdk.internal.ref.CleanerFactory")
    static final class Factory {
        @Original static Cleaner commonCleaner = withoutThread();
    }

    /** What frees direct buffers. */
    @Replaces("jdk.internal.ref.Cleaner")
    public static final class OfBuffers {
        @Original static ReferenceQueue<Object> dummyQueue;

        @Added
        public static void cleanDue() {
            for (Reference<?> due; (due = dummyQueue.poll()) != null; ) {
                ((jdk.internal.ref.Cleaner) due).clean();
            }
        }
    }

    @Original CleanerImpl impl;

    private boolean hasNoThread;

    @Original Cleaners() {}

    @Added
    public static Cleaner withoutThread() {
        Cleaners cleaner = new Cleaners();
        cleaner.hasNoThread = true;
        return (Cleaner) (Object) cleaner;
    }

    Cleaner.Cleanable register(Object object, Runnable action) {
        for (Reference<?> due; hasNoThread && (due = ((Worker) (Object) impl).queue.poll()) != null; ) {
            try {
                ((Cleaner.Cleanable) due).clean();
            } catch (RuntimeException ignored) {
                // The specification has a cleaner ignore what its actions throw.
            }
        }
        return new CleanerImpl.PhantomCleanableRef(java.util.Objects.requireNonNull(object, "obj"),
                (Cleaner) (Object) this, java.util.Objects.requireNonNull(action, "action"));
    }
}
