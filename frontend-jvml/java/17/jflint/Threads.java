package jflint;

/** The one thread that a program has. */
@Replaces("java.lang.Thread")
public final class Threads {
    private static final int RUNNABLE = 5;

    @Original String name;
    @Original int priority;
    @Original ThreadGroup group;
    @Original long tid;
    @Original long eetop;
    @Original int threadStatus;
    @Original Object blockerLock;
    @Original ClassLoader contextClassLoader;
    @Original static long threadSeqNumber;

    private static Thread current;
    private boolean permit;
    private boolean hasContextClassLoader;

    /** The main thread, which has no parent. */
    @Added
    private Threads(ThreadGroup group) {
        this.group = group;
        name = "main";
        priority = Thread.NORM_PRIORITY;
        blockerLock = new Object();
        tid = ++threadSeqNumber;
        eetop = 1;
        threadStatus = RUNNABLE;
    }

    @Original native void dispatchUncaughtException(Throwable thrown);

    static Thread currentThread() {
        if (current == null) {
            ThreadGroups group = new ThreadGroups(null, (ThreadGroup) (Object) new ThreadGroups(), "main");
            current = (Thread) (Object) new Threads((ThreadGroup) (Object) group);
            group.addUnstarted();
            group.add(current);
        }
        return current;
    }

    /** Runs a thread to its end in place of this one, as shutdown hooks are. */
    @Added
    public static void runInPlace(Thread thread) {
        Thread outer = currentThread();
        current = thread;
        try {
            thread.run();
        } catch (Throwable thrown) {
            ((Threads) (Object) thread).dispatchUncaughtException(thrown);
        } finally {
            current = outer;
        }
    }

    void start0() {
        throw Vm.unsupported("Thread.start");
    }

    static boolean holdsLock(Object object) {
        return Monitors.isHeld(object);
    }

    @Named("yield")
    static void yield_() {}

    static void sleep(long milliseconds) throws InterruptedException {
        if (milliseconds < 0) {
            throw new IllegalArgumentException("timeout value is negative");
        }
        if (Thread.interrupted()) {
            throw new InterruptedException("sleep interrupted");
        }
        Libc.sleep(milliseconds / 1000, milliseconds % 1000 * 1_000_000);
    }

    @Added
    public static void park(boolean absolute, long time) {
        Threads thread = (Threads) (Object) currentThread();
        if (thread.permit || current.isInterrupted()) {
            thread.permit = false;
        } else if (time == 0 && !absolute) {
            throw Vm.unsupported("waiting for another thread");
        } else {
            long nanoseconds = Math.max(0, absolute ? (time - System.currentTimeMillis()) * 1_000_000 : time);
            Libc.sleep(nanoseconds / 1_000_000_000, nanoseconds % 1_000_000_000);
        }
    }

    @Added
    public static void unpark(Thread thread) {
        ((Threads) (Object) thread).permit = true;
    }

    ClassLoader getContextClassLoader() {
        return hasContextClassLoader ? contextClassLoader : ClassLoader.getSystemClassLoader();
    }

    void setContextClassLoader(ClassLoader loader) {
        contextClassLoader = loader;
        hasContextClassLoader = true;
    }

    static Thread[] getThreads() {
        return new Thread[] {currentThread()};
    }

    void setPriority0(int priority) {}

    void setNativeName(String name) {}

    void interrupt0() {}

    static void clearInterruptEvent() {}
}
