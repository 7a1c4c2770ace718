package jflint;

/** The lock, the waiting threads and the hash of an object whose word is too small for them. */
public final class Monitor {
    static final int NOBODY = -1;

    private static final class Waiter {
        final Thread thread = Thread.currentThread();
        volatile boolean notified;
        Waiter previous = this;
        Waiter next = this;
    }

    /** A monitor's place is freed once its object is garbage. */
    static volatile Monitor[] table;

    /** The places before this one were taken at the last look. */
    private static int firstFree;

    private static long tableLock;

    private final Machine.Weak object;

    /** A lock of the runtime, which lives outside the heap so that the kernel can wait on it. */
    final long lock = newLock();

    int hash;

    /** A thread finds its own number here only if it is the owner, so this need not be volatile. */
    int owner;

    int count;

    /** The oldest in a ring of waiters. The lock guards it. */
    private Waiter waiters;

    private Monitor(Object object) {
        this.object = Machine.newWeak(object);
    }

    @C("jflint_lock_try") private static native boolean tryAcquire(long lock);
    @C("jflint_lock_acquire") private static native void acquire(long lock);
    @C("jflint_lock_release") static native void release(long lock);

    private static long newLock() {
        long lock = Libc.allocate(4);
        Machine.store(lock, 0);
        return lock;
    }

    static void share() {
        tableLock = newLock();
    }

    /** The object's monitor, which takes over from its word if it has none yet. */
    static Monitor of(Object object) {
        Monitor monitor = null;
        int index = 0;
        int word;
        while (((word = Machine.loadWord(object)) & Monitors.INFLATED) != Monitors.INFLATED) {
            if (monitor == null) {
                monitor = new Monitor(object);
                index = monitor.register();
                continue;
            }
            int count = word & Monitors.INFLATED;
            monitor.count = count;
            monitor.owner = count == 0 ? NOBODY : word >>> Monitors.LOCK_BITS;
            monitor.hash = count == 0 && word != 0 ? word >>> Monitors.LOCK_BITS : Monitors.newHash();
            Machine.store(monitor.lock, count == 0 ? 0 : 1);
            Monitors.replace(object, word, index << Monitors.LOCK_BITS | Monitors.INFLATED);
        }
        return table[word >>> Monitors.LOCK_BITS];
    }

    private int register() {
        if (Monitors.isShared()) {
            acquire(tableLock);
        }
        try {
            while (table == null || firstFree == table.length || table[firstFree] != null) {
                if (table == null || ++firstFree >= table.length) {
                    sweep();
                }
            }
            table[firstFree] = this;
            return firstFree;
        } finally {
            if (tableLock != 0) {
                release(tableLock);
            }
        }
    }

    /** Leaves at least half of the table free. */
    private static void sweep() {
        firstFree = 0;
        Monitor[] old = table == null ? new Monitor[0] : table;
        int live = 0;
        for (int i = 0; i < old.length; i++) {
            Monitor monitor = old[i];
            if (monitor != null && Machine.getWeak(monitor.object) == null) {
                old[i] = null;
                Libc.free(monitor.lock);
            } else {
                live++;
            }
        }
        if (2 * live >= old.length) {
            Monitor[] larger = new Monitor[2 * old.length + 16];
            for (int i = 0; i < old.length; i++) {
                larger[i] = old[i];
            }
            table = larger;
        }
    }

    /** A thread that C has made takes locks before it has an object. */
    private static void setStatus(int status) {
        if (Scheduler.isKnown()) {
            Threads.setStatus(Thread.currentThread(), status);
        }
    }

    void enter() {
        if (owner != Machine.threadNumber()) {
            if (!tryAcquire(lock) && Monitors.isShared()) {
                setStatus(Parking.BLOCKED);
                acquire(lock);
                setStatus(Parking.RUNNABLE);
            }
            owner = Machine.threadNumber();
        }
        count++;
    }

    private void remove(Waiter waiter) {
        waiter.previous.next = waiter.next;
        waiter.next.previous = waiter.previous;
        if (waiters == waiter) {
            waiters = waiter.next == waiter ? null : waiter.next;
        }
    }

    static void signal(Object object, boolean all) {
        if (!Monitors.isHeld(object)) {
            throw Monitors.notOwner();
        }
        int word = Machine.loadWord(object);
        if (!Monitors.isShared() || (word & Monitors.INFLATED) != Monitors.INFLATED) {
            return;
        }
        Monitor monitor = table[word >>> Monitors.LOCK_BITS];
        for (boolean more = true; more && monitor.waiters != null; more = all) {
            Waiter waiter = monitor.waiters;
            monitor.remove(waiter);
            // The waiter sets its status again only once it has the lock.
            Threads.setStatus(waiter.thread, Parking.BLOCKED);
            waiter.notified = true;
            Parking.wake(waiter.thread);
        }
    }

    /** {@code Object.wait}. */
    public static void await(Object object, long milliseconds) throws InterruptedException {
        if (milliseconds < 0) {
            throw new IllegalArgumentException("timeout value is negative");
        }
        if (!Monitors.isHeld(object)) {
            throw Monitors.notOwner();
        }
        long nanoseconds = milliseconds == 0 ? Parking.FOREVER : Parking.nanoseconds(milliseconds);
        if (Thread.interrupted() || !of(object).await(nanoseconds, true) && Thread.interrupted()) {
            throw new InterruptedException();
        }
    }

    /** The thread holds the object's lock. */
    public static void awaitUninterruptibly(Object object) {
        of(object).await(Parking.FOREVER, false);
    }

    /** Says whether the thread was notified. */
    private boolean await(long nanoseconds, boolean interruptible) {
        Waiter waiter = new Waiter();
        long start = System.nanoTime();
        Threads.setStatus(waiter.thread, Parking.waiting(Parking.IN_OBJECT_WAIT, nanoseconds));
        if (waiters == null) {
            waiters = waiter;
        } else {
            waiter.next = waiters;
            waiter.previous = waiters.previous;
            waiters.previous = waiter.previous.next = waiter;
        }
        int times = count;
        count = 0;
        owner = NOBODY;
        release(lock);
        try {
            while (!waiter.notified && !(interruptible && Parking.isInterrupted(waiter.thread))
                    && Parking.block(waiter.thread, start, nanoseconds)) {
                // A wake-up that was meant for an earlier wait.
            }
        } finally {
            // This much calls no method, so even an overflow above leaves the lock held.
            acquire(lock);
            owner = Machine.threadNumber();
            count = times;
        }
        Threads.setStatus(waiter.thread, Parking.RUNNABLE);
        if (!waiter.notified) {
            remove(waiter);
        }
        return waiter.notified;
    }
}
