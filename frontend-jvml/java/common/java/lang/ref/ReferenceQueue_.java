package java.lang.ref;

import jflint.Added;
import jflint.Before;
import jflint.Machine;
import jflint.Named;
import jflint.Original;
import jflint.Replaces;
import jflint.Since;

/** A queue looks for its cleared references itself, when it is polled after a collection. */
@Replaces("java.lang.ref.ReferenceQueue")
final class ReferenceQueue_ {
    @Replaces("java.lang.ref.ReferenceQueue$Lock")
    static final class Lock {}

    /** A reference that is still to be enqueued, unless it becomes garbage first. */
    private static final class Watched {
        Machine.Weak reference;
        Watched next;
    }

    @Original @Before(25) static ReferenceQueue<Object> NULL;
    @Original @Since(25) static ReferenceQueue<Object> NULL_QUEUE;
    @Original Lock lock;
    @Original volatile Reference<?> head;

    private Watched watched;

    /** Points to garbage, so the next collection clears it. */
    private Machine.Weak canary;

    @Original native boolean enqueue(Reference<?> reference);
    @Original @Before(25) native Reference<?> reallyPoll();
    @Original("poll0") @Since(25) @Named("reallyPoll") native Reference<?> poll0();

    @Added
    @Before(25)
    static ReferenceQueue<?> none() {
        return NULL;
    }

    @Added
    @Since(25)
    @Named("none")
    static ReferenceQueue<?> noneSince25() {
        return NULL_QUEUE;
    }

    @Added
    void watch(Reference_ reference) {
        Watched entry = new Watched();
        entry.reference = Machine.newWeak(reference);
        synchronized (lock) {
            entry.next = watched;
            watched = entry;
        }
    }

    /** Enqueues the references that have been cleared since the last call. */
    @Added
    void catchUp() {
        Machine.Weak seen = canary;
        if (watched != null && (seen == null || Machine.getWeak(seen) == null)) {
            synchronized (lock) {
                canary = Machine.newWeak(new Object());
                sweep();
            }
        }
    }

    @Added
    private void sweep() {
        Watched previous = null;
        for (Watched entry = watched; entry != null; entry = entry.next) {
            if (Machine.getWeak(entry.reference) instanceof Reference_ reference && reference.isActive()) {
                if (reference.target() != null) {
                    previous = entry;
                    continue;
                }
                enqueue((Reference<?>) (Object) reference);
            }
            if (previous == null) {
                watched = entry.next;
            } else {
                previous.next = entry.next;
            }
        }
    }

    Reference<?> poll() {
        catchUp();
        if (head == null) {
            return null;
        }
        synchronized (lock) {
            return reallyPoll();
        }
    }

    Reference<?> remove() throws InterruptedException {
        return remove(0);
    }

    Reference<?> remove(long milliseconds) throws InterruptedException {
        if (milliseconds < 0) {
            throw new IllegalArgumentException("Negative timeout value");
        }
        long start = System.nanoTime();
        ReferenceHandler.serve(this);
        try {
            synchronized (lock) {
                Reference<?> found;
                long left = milliseconds;
                while ((found = poll()) == null && (milliseconds == 0 || left > 0)) {
                    lock.wait(left);
                    left = milliseconds == 0 ? 0 : milliseconds - (System.nanoTime() - start) / 1_000_000;
                }
                return found;
            }
        } finally {
            ReferenceHandler.dismiss(this);
        }
    }
}
