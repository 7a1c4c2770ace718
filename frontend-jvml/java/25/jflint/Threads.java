package jflint;

/** The one thread that a program has. */
@Replaces("java.lang.Thread")
public final class Threads {
    private static final int RUNNABLE = 5;

    @Original String name;
    @Original Holder holder;
    @Original long tid;
    @Original long eetop;
    @Original Object interruptLock;
    @Original ClassLoader contextClassLoader;

    @Replaces("java.lang.Thread$FieldHolder")
    static final class Holder {
        @Original int threadStatus;

        @Original Holder(ThreadGroup group, Runnable task, long stackSize, int priority, boolean daemon) {}
    }

    @Replaces(value = "java.lang.Thread$ThreadIdentifiers", initializer = false)
    static final class Identifiers {
        private static long given;

        static long next() {
            return 20 + given++;
        }
    }

    private static Thread current;
    private boolean permit;
    private boolean hasContextClassLoader;

    /** The main thread, which has no parent. */
    @Added
    private Threads(ThreadGroup group) {
        holder = new Holder(group, null, 0, Thread.NORM_PRIORITY, false);
        name = "main";
        interruptLock = new Object();
        tid = 3;
        eetop = 1;
        holder.threadStatus = RUNNABLE;
    }

    @Original native void dispatchUncaughtException(Throwable thrown);

    static Thread currentThread() {
        if (current == null) {
            ThreadGroups group = new ThreadGroups((ThreadGroup) (Object) new ThreadGroups());
            current = (Thread) (Object) new Threads((ThreadGroup) (Object) group);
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

    static void sleepNanos(long nanoseconds) throws InterruptedException {
        sleep(nanoseconds / 1_000_000);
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

    static Thread currentCarrierThread() {
        return currentThread();
    }

    static Thread[] getThreads() {
        return new Thread[] {currentThread()};
    }

    void setPriority0(int priority) {}

    void setNativeName(String name) {}

    void interrupt0() {}

    static void clearInterruptEvent() {}
}
