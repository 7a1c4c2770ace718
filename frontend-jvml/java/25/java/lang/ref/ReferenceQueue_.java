package java.lang.ref;

import jflint.Added;
import jflint.Machine;
import jflint.Original;
import jflint.Replaces;

/** A queue looks for its cleared references itself, when it is polled after a collection. */
@Replaces("java.lang.ref.ReferenceQueue")
final class ReferenceQueue_ {
    /** A reference that is still to be enqueued, unless it becomes garbage first. */
    private static final class Watched {
        Machine.Weak reference;
        Watched next;
    }

    private Watched watched;
    /** Points to garbage, so the next collection clears it. */
    private Machine.Weak canary;

    @Original native boolean enqueue(Reference<?> reference);

    @Original native Reference<?> poll0();

    @Added
    synchronized void watch(Reference_ reference) {
        Watched entry = new Watched();
        entry.reference = Machine.newWeak(reference);
        entry.next = watched;
        watched = entry;
    }

    synchronized Reference<?> poll() {
        if (watched != null && (canary == null || Machine.getWeak(canary) == null)) {
            canary = Machine.newWeak(new Object());
            sweep();
        }
        return poll0();
    }

    @Added
    private void sweep() {
        Watched entry = watched;
        watched = null;
        while (entry != null) {
            Watched next = entry.next;
            if (Machine.getWeak(entry.reference) instanceof Reference_ reference && reference.isActive()) {
                if (reference.target() == null) {
                    enqueue((Reference<?>) (Object) reference);
                } else {
                    entry.next = watched;
                    watched = entry;
                }
            }
            entry = next;
        }
    }

    Reference<?> remove(long milliseconds) throws InterruptedException {
        if (milliseconds < 0) {
            throw new IllegalArgumentException("Negative timeout value");
        }
        long start = System.nanoTime();
        Reference<?> found;
        while ((found = poll()) == null && (milliseconds == 0 || (System.nanoTime() - start) / 1_000_000 < milliseconds)) {
            Thread.sleep(milliseconds == 0 ? 20 : Math.min(milliseconds, 20));
        }
        return found;
    }
}
