package jflint;

/** The natives of {@code Thread}. Those that differ between releases are in {@link Threads}. */
@Replaces("java.lang.Thread")
final class ThreadNatives {
    @Original volatile long eetop;
    @Original ClassLoader contextClassLoader;

    /** The loader is made only if it is asked for, so until then null stands for it. */
    private boolean hasNoContextClassLoader;

    @Original native void dispatchUncaughtException(Throwable thrown);
    @Original native void exit();
    @Added @C private static native int sched_yield();

    @Added
    static ThreadNatives nativesOf(Thread thread) {
        return (ThreadNatives) (Object) thread;
    }

    @Added
    static void setAlive(Thread thread, boolean alive) {
        nativesOf(thread).eetop = alive ? 1 : 0;
    }

    @Inline
    static Thread currentThread() {
        return Scheduler.current();
    }

    void interrupt0() {
        Parking.wake((Thread) (Object) this);
    }

    static boolean holdsLock(Object object) {
        return Monitors.isHeld(object);
    }

    @Named("yield")
    static void yield_() {
        sched_yield();
    }

    static void sleep(long milliseconds) throws InterruptedException {
        if (milliseconds < 0) {
            throw new IllegalArgumentException("timeout value is negative");
        }
        Parking.sleepFor(Parking.nanoseconds(milliseconds));
    }

    ClassLoader getContextClassLoader() {
        return contextClassLoader != null || hasNoContextClassLoader ? contextClassLoader : ClassLoader.getSystemClassLoader();
    }

    void setContextClassLoader(ClassLoader loader) {
        contextClassLoader = loader;
        hasNoContextClassLoader = loader == null;
    }

    static Thread[] getThreads() {
        return Scheduler.all();
    }

    static StackTraceElement[][] dumpThreads(Thread[] threads) {
        StackTraceElement[][] traces = new StackTraceElement[threads.length][];
        for (int i = 0; i < threads.length; i++) {
            traces[i] = Scheduler.trace(threads[i]);
        }
        return traces;
    }

    void setPriority0(int priority) {}

    void setNativeName(String name) {}

    static void clearInterruptEvent() {}
}
