package jflint;

/** What {@link Scheduler} needs of this release's {@code Thread}. */
@Replaces("java.lang.Thread")
public final class Threads {
    @Original String name;
    @Original int priority;
    @Original boolean daemon;
    @Original ThreadGroup group;
    @Original long tid;
    @Original long stackSize;
    @Original volatile long eetop;
    @Original volatile int threadStatus;
    @Original Object blockerLock;

    @Added
    private Threads(String name, ThreadGroup group) {
        this.group = group;
        this.name = name;
        priority = Thread.NORM_PRIORITY;
        blockerLock = new Object();
        tid = nextThreadID();
        eetop = 1;
        threadStatus = Parking.RUNNABLE;
    }

    @Original static native long nextThreadID();
    @Original static native int nextThreadNum();

    /** The object for a thread that is already running, and so has no parent. */
    @Added
    public static Thread newAttached(ThreadGroup group, String name, boolean daemon) {
        Threads thread = new Threads(name, group);
        thread.daemon = daemon;
        ((ThreadGroups) (Object) group).addUnstarted();
        ((ThreadGroups) (Object) group).add((Thread) (Object) thread);
        return (Thread) (Object) thread;
    }

    @Added
    static String newName() {
        return "Thread-" + nextThreadNum();
    }

    @Added
    public static boolean isVirtualThread(Thread thread) {
        return false;
    }

    @Added
    static void setStatus(Thread thread, int status) {
        ((Threads) (Object) thread).threadStatus = status;
    }

    void start0() {
        Scheduler.start((Thread) (Object) this, stackSize);
    }

    /** Early updates have this as a native. */
    boolean isAlive() {
        return eetop != 0;
    }
}
