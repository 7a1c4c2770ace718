package jflint;

/** What {@link Scheduler} needs of this release's {@code Thread}. A virtual thread is like any other. */
@Replaces("java.lang.Thread")
public final class Threads {
    /** HotSpot's own threads have the identifiers between these. */
    private static final long MAIN_IDENTIFIER = 3;
    private static final long FIRST_IDENTIFIER = 20;

    @Replaces("java.lang.Thread$FieldHolder")
    static final class Holder {
        @Original long stackSize;
        @Original volatile int threadStatus;

        @Original Holder(ThreadGroup group, Runnable task, long stackSize, int priority, boolean daemon) {}
    }

    @Replaces(value = "java.lang.Thread$ThreadIdentifiers", initializer = false)
    static final class Identifiers {
        private static long given;

        static synchronized long next() {
            return FIRST_IDENTIFIER + given++;
        }
    }

    @Replaces(value = "java.lang.Thread$ThreadNumbering", initializer = false)
    static final class Numbering {
        @Original static volatile int next;

        static synchronized int next() {
            return next++;
        }
    }

    @Original String name;
    @Original Holder holder;
    @Original long tid;
    @Original volatile long eetop;
    @Original Object interruptLock;

    private Object[] scopedValues;

    @Added
    private Threads(String name, ThreadGroup group, boolean daemon) {
        holder = new Holder(group, null, 0, Thread.NORM_PRIORITY, daemon);
        this.name = name;
        interruptLock = new Object();
        tid = Monitors.isShared() ? Identifiers.next() : MAIN_IDENTIFIER;
        eetop = 1;
        holder.threadStatus = Parking.RUNNABLE;
    }

    @Original @Hidden native void runWith(Object bindings, Runnable task);

    /** The object for a thread that is already running, and so has no parent. */
    @Added
    public static Thread newAttached(ThreadGroup group, String name, boolean daemon) {
        return (Thread) (Object) new Threads(name, group, daemon);
    }

    @Added
    static String newName() {
        return "Thread-" + Numbering.next();
    }

    @Added
    public static boolean isVirtualThread(Thread thread) {
        return thread.isVirtual();
    }

    @Added
    static void setStatus(Thread thread, int status) {
        ((Threads) (Object) thread).holder.threadStatus = status;
    }

    void start0() {
        Scheduler.start((Thread) (Object) this, holder.stackSize);
    }

    @Inline
    static Thread currentCarrierThread() {
        return Scheduler.current();
    }

    static void sleepNanos(long nanoseconds) throws InterruptedException {
        Parking.sleepFor(nanoseconds);
    }

    StackTraceElement[] asyncGetStackTrace() {
        return Scheduler.trace((Thread) (Object) this);
    }

    static Object[] scopedValueCache() {
        return ((Threads) (Object) Scheduler.current()).scopedValues;
    }

    static void setScopedValueCache(Object[] cache) {
        ((Threads) (Object) Scheduler.current()).scopedValues = cache;
    }

    /** HotSpot forgets a thread's bindings on an overflow and then looks for them; here they stay. */
    static Object findScopedValueBindings() {
        return null;
    }

    static void ensureMaterializedForStackWalk(Object object) {}
}
