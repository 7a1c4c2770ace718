package jflint;

/**
 * How a thread waits. Each has one signal, which any reason to go on raises; so every wait is a loop
 * that looks for its own reason.
 */
@Replaces("java.lang.Thread")
public final class Parking {
    public static final long FOREVER = -1;

    // The bits of a thread's status, which are those of the JVM Tool Interface.
    public static final int TERMINATED = 0x2;
    public static final int RUNNABLE = 0x5;
    public static final int BLOCKED = 0x401;
    static final int IN_OBJECT_WAIT = 0x100;
    private static final int SLEEPING = 0x40;
    private static final int PARKED = 0x200;
    private static final int WAITING = 0x91;
    private static final int TIMED_WAITING = 0xa1;

    @Original volatile boolean interrupted;

    /** Zero until the thread starts. */
    volatile long signal;

    /** The runtime's number for the thread, while it runs. */
    int number;

    /** Whether the program must wait for the thread to end. */
    boolean isAwaited;

    /** The thread's state in the JNI, if it has any. */
    public Ending foreign;

    private volatile boolean permit;

    @Added @C("jflint_signal_await") private static native void awaitSignal(long signal, long nanoseconds);
    @Added @C("jflint_signal_raise") private static native void raise(long signal);

    @Added
    @Inline
    public static Parking of(Thread thread) {
        return (Parking) (Object) thread;
    }

    /** A subclass cannot override this. */
    @Added
    static boolean isInterrupted(Thread thread) {
        return of(thread).interrupted;
    }

    @Added
    static int waiting(int reason, long nanoseconds) {
        return reason | (nanoseconds == FOREVER ? WAITING : TIMED_WAITING);
    }

    @Added
    public static long nanoseconds(long milliseconds) {
        return Math.min(milliseconds, Long.MAX_VALUE / 1_000_000) * 1_000_000;
    }

    /** Waits for the signal, and gives false without waiting if the time since {@code start} is up. */
    @Added
    static boolean block(Thread current, long start, long nanoseconds) {
        long left = nanoseconds == FOREVER ? FOREVER : Math.max(0, nanoseconds - (System.nanoTime() - start));
        if (left != 0) {
            awaitSignal(of(current).signal, left);
        }
        return left != 0;
    }

    @Added
    public static void wake(Thread thread) {
        long signal = of(thread).signal;
        if (signal != 0) {
            raise(signal);
        }
    }

    @Added
    private static void pause(Thread thread, int reason, long nanoseconds) {
        long start = System.nanoTime();
        Threads.setStatus(thread, waiting(reason, nanoseconds));
        while (!(reason == PARKED && of(thread).permit) && !isInterrupted(thread) && block(thread, start, nanoseconds)) {
            // A wake-up that was meant for an earlier wait.
        }
        Threads.setStatus(thread, RUNNABLE);
    }

    @Added
    @Hidden
    public static void sleepFor(long nanoseconds) throws InterruptedException {
        pause(Thread.currentThread(), SLEEPING, nanoseconds);
        if (Thread.interrupted()) {
            throw new InterruptedException("sleep interrupted");
        }
    }

    /** As {@code Unsafe.park}. */
    @Added
    public static void park(boolean absolute, long time) {
        Thread thread = Thread.currentThread();
        if (!of(thread).permit && time >= 0) {
            long wait = absolute ? nanoseconds(Math.max(0, time - System.currentTimeMillis())) : time == 0 ? FOREVER : time;
            pause(thread, PARKED, wait);
        }
        of(thread).permit = false;
    }

    @Added
    public static void unpark(Thread thread) {
        if (thread != null && of(thread).signal != 0) {
            of(thread).permit = true;
            wake(thread);
        }
    }
}
