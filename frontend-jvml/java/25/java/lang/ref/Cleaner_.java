package java.lang.ref;

import jdk.internal.ref.CleanerImpl;
import jflint.Original;
import jflint.Replaces;

/** With no thread of its own, a cleaner runs the actions that are due when it is given another. */
@Replaces("java.lang.ref.Cleaner")
final class Cleaner_ {
    @Replaces("jdk.internal.ref.CleanerImpl")
    static final class Worker {
        @Original ReferenceQueue<Object> queue;

        void start(Cleaner cleaner, java.util.concurrent.ThreadFactory threads) {}
    }

    @Original CleanerImpl impl;

    Cleaner.Cleanable register(Object object, Runnable action) {
        for (Reference<?> due; (due = ((Worker) (Object) impl).queue.poll()) != null; ) {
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
