package jflint;

/** Starts and ends threads, each on one of the operating system's, and knows those that run. */
public final class Scheduler {
    /** Frames are at most about twice the size of HotSpot's, whose default is a megabyte. */
    private static final long DEFAULT_STACK = 2 << 20;

    /** Indexed by the runtime's numbers. It is changed only under the lock of this class. */
    private static Thread[] threads;

    private static Thread main;
    private static ThreadGroup mainGroup;

    /** How many threads other than the main one the program must wait for. */
    private static int awaited;

    private Scheduler() {}

    @C("jflint_thread_new") private static native int newNumber();
    @C("jflint_thread_start") private static native int start(int number, long function, long stack);
    @C("jflint_thread_signal") private static native long signal(int number);
    @C("jflint_thread_capture") private static native long capture(int number, long addresses, long capacity);
    @Intrinsic private static native long callback();

    @Inline
    public static Thread current() {
        int number = Monitors.isShared() ? Machine.threadNumber() : 0;
        return number != 0 ? threads[number] : main != null ? main : startMainThread();
    }

    @NoInline
    @Rare
    private static Thread startMainThread() {
        main = Threads.newAttached(mainGroup = ThreadGroups.newMain(), "main", false);
        Parking.of(main).signal = signal(0);
        return main;
    }

    public static ThreadGroup mainGroup() {
        current();
        return mainGroup;
    }

    /** Makes a thread the one with this number. */
    private static synchronized void add(Thread thread, int number) {
        if (threads == null || number >= threads.length) {
            Thread[] larger = new Thread[2 * number + 8];
            for (int i = 0; threads != null && i < threads.length; i++) {
                larger[i] = threads[i];
            }
            // Running threads read the table without the lock.
            Machine.fence();
            threads = larger;
        }
        threads[number] = thread;
        Parking.of(thread).number = number;
        Parking.of(thread).signal = signal(number);
    }

    /** Says that a thread which has been added is running. */
    private static synchronized void begin(Thread thread) {
        Parking.of(thread).isAwaited = !thread.isDaemon();
        awaited += thread.isDaemon() ? 0 : 1;
        ThreadNatives.setAlive(thread, true);
        Threads.setStatus(thread, Parking.RUNNABLE);
    }

    private static synchronized void remove(Thread thread) {
        threads[Parking.of(thread).number] = null;
        if (Parking.of(thread).isAwaited && --awaited == 0) {
            Scheduler.class.notifyAll();
        }
    }

    /** Whether the running thread has its object. One that C has made may not. */
    @Inline
    public static boolean isKnown() {
        int number = Machine.threadNumber();
        Thread[] known = threads;
        return number == 0 || known != null && number < known.length && known[number] != null;
    }

    /** Gives the running thread an object. The group and the name may be null. */
    public static void attach(ThreadGroup group, String name, boolean isDaemon) {
        Thread thread = Threads.newAttached(group != null ? group : mainGroup, name != null ? name : Threads.newName(), isDaemon);
        add(thread, Machine.threadNumber());
        begin(thread);
    }

    /** {@code stack} is the size that the program asks for, or zero. */
    public static void start(Thread thread, long stack) {
        current();
        Monitors.share();
        int number = newNumber();
        add(thread, number);
        begin(thread);
        if (start(number, callback(), Math.max(DEFAULT_STACK, 2 * Math.min(stack, 1L << 40))) != 0) {
            ThreadNatives.setAlive(thread, false);
            Threads.setStatus(thread, 0);
            remove(thread);
            throw new OutOfMemoryError("unable to create native thread: possibly out of memory or process/resource limits reached");
        }
    }

    @NoInline
    private static long calledBack(long number) {
        Thread thread = threads[(int) number];
        try {
            thread.run();
        } catch (Throwable thrown) {
            report(thrown);
        } finally {
            end(thread);
        }
        return 0;
    }

    /** The thread has ended, and could not even report why. */
    private static long recover(Throwable thrown) {
        return 0;
    }

    public static void report(Throwable thrown) {
        Thread thread = current();
        try {
            ThreadNatives.nativesOf(thread).dispatchUncaughtException(thrown);
        } catch (Throwable again) {
            System.err.println("\nException: " + again.getClass().getName()
                    + " thrown from the UncaughtExceptionHandler in thread \"" + thread.getName() + "\"");
        }
    }

    private static void terminate(Thread thread) {
        try {
            ThreadNatives.nativesOf(thread).exit();
        } catch (Throwable ignored) {
            // As on HotSpot: nothing is left that could handle it.
        }
        synchronized (thread) {
            Threads.setStatus(thread, Parking.TERMINATED);
            ThreadNatives.setAlive(thread, false);
            thread.notifyAll();
        }
    }

    /** Ends the current thread, which is not the main one. */
    public static void end(Thread thread) {
        try {
            terminate(thread);
        } finally {
            if (Parking.of(thread).foreign != null) {
                Parking.of(thread).foreign.end();
            }
            remove(thread);
        }
    }

    /** Lets threads join the main one, and waits for those that are not daemons. */
    static void endMainThread() {
        Thread ended = main;
        Thread successor = Threads.newAttached(mainGroup, "DestroyJavaVM", false);
        Parking.of(successor).signal = signal(0);
        terminate(ended);
        main = successor;
        synchronized (Scheduler.class) {
            while (awaited != 0) {
                Monitor.awaitUninterruptibly(Scheduler.class);
            }
        }
    }

    public static synchronized Thread[] all() {
        java.util.ArrayList<Thread> alive = new java.util.ArrayList<>();
        current();
        alive.add(main);
        for (int i = 0; threads != null && i < threads.length; i++) {
            if (threads[i] != null && threads[i].isAlive()) {
                alive.add(threads[i]);
            }
        }
        return alive.toArray(new Thread[0]);
    }

    /** Null if the thread is not running. */
    static synchronized StackTraceElement[] trace(Thread thread) {
        if (!thread.isAlive()) {
            return null;
        }
        if (thread == current()) {
            return Backtraces.frames(Backtraces.capture());
        }
        long buffer = Libc.allocate(8 * Backtraces.MAX_DEPTH);
        try {
            long[] addresses = new long[(int) capture(Parking.of(thread).number, buffer, Backtraces.MAX_DEPTH)];
            Machine.fromRaw(addresses, 0, buffer, 8L * addresses.length);
            return Backtraces.frames(addresses);
        } finally {
            Libc.free(buffer);
        }
    }

    /** Starts a daemon of the library's own, in the outermost group. */
    public static void startService(String name, Runnable task) {
        Thread thread = new Thread(mainGroup().getParent(), task, name, 0, false);
        thread.setDaemon(true);
        thread.start();
    }
}
