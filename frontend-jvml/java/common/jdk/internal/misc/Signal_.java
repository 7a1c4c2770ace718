package jdk.internal.misc;

import jflint.Added;
import jflint.C;
import jflint.Libc;
import jflint.Original;
import jflint.Replaces;
import jflint.Scheduler;

/** A thread of the library's runs the handlers. It starts when the first one is installed. */
@Replaces("jdk.internal.misc.Signal")
final class Signal_ {
    /** In the order of their numbers, which start at one. */
    private static final String NAMES = " HUP INT QUIT ILL TRAP ABRT BUS FPE KILL USR1 SEGV USR2 PIPE ALRM TERM STKFLT"
            + " CHLD CONT STOP TSTP TTIN TTOU URG XCPU XFSZ VTALRM PROF WINCH IO PWR SYS ";

    /** HotSpot keeps QUIT, ILL, FPE and SEGV for itself. */
    private static final int RESERVED = 1 << 3 | 1 << 4 | 1 << 8 | 1 << 11;

    /** HUP, INT and TERM, which stay ignored if they were so when the program started. */
    private static final int SHUTDOWN = 1 << 1 | 1 << 2 | 1 << 15;

    private static final long IGNORED = 1;
    private static final long IN_JAVA = 2;

    private static boolean isDispatching;

    @Original static native void dispatch(int number);
    @Added @C("jflint_java_signal_handler") private static native long handler();
    @Added @C("jflint_java_next_signal") private static native int nextSignal();
    @Added @C("raise") private static native int send(int number);

    static int findSignal0(String name) {
        int at = name.indexOf(' ') < 0 ? NAMES.indexOf(" " + name + " ") : -1;
        int number = 0;
        for (int i = 0; i <= at; i++) {
            number += NAMES.charAt(i) == ' ' ? 1 : 0;
        }
        return at < 0 ? -1 : number;
    }

    static long handle0(int number, long action) {
        if ((RESERVED >> number & 1) != 0) {
            return -1;
        }
        long old = Libc.signal(number, action == IN_JAVA ? handler() : action);
        if (old == IGNORED && (SHUTDOWN >> number & 1) != 0) {
            Libc.signal(number, IGNORED);
        } else if (action == IN_JAVA && !isDispatching) {
            isDispatching = true;
            Scheduler.startService("Signal Dispatcher", () -> {
                while (true) {
                    dispatch(nextSignal());
                }
            });
        }
        return old == handler() ? IN_JAVA : old;
    }

    static void raise0(int number) {
        send(number);
    }
}
