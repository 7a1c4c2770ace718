package jflint.jni;

import java.util.LinkedHashMap;
import jflint.Libc;
import jflint.Machine;

/**
 * The copies of elements and characters that C is lent. If calls are checked, each lies between two
 * guards, and is on record until it is given back.
 */
final class Loans {
    private static final int GUARD = 64;
    private static final long PATTERN = 0xa5a5a5a5a5a5a5a5L;

    private static final class Loan {
        Object source;
        long address;
        long size;
        int function;
        Env env;
        String caller;

        /** A thread that opens two critical regions on one array must see one copy. */
        int times = 1;
    }

    /** The lock of this class guards it. */
    private static LinkedHashMap<Long, Loan> open;

    private Loans() {}

    /** Gives room for a copy, and tells C through the call's second argument that it is one. */
    static long lend(Env env, Object source, long size) {
        if (env.word(2) != 0) {
            Machine.store(env.word(2), (byte) (env.function == Functions.GET_CRITICAL ? 0 : 1));
        }
        if (!Checks.isOn()) {
            return Libc.allocate(size);
        }
        Loan loan = new Loan();
        loan.address = Libc.allocate(size + 2 * GUARD) + GUARD;
        for (int at = 0; at < GUARD; at += 8) {
            Machine.store(loan.address - GUARD + at, PATTERN);
            Machine.store(loan.address + size + at, PATTERN);
        }
        loan.source = source;
        loan.size = size;
        loan.function = env.function;
        loan.env = env;
        loan.caller = Checks.culprit(env);
        synchronized (Loans.class) {
            open = open == null ? new LinkedHashMap<>() : open;
            open.put(loan.address, loan);
        }
        return loan.address;
    }

    /** The address of a critical copy of the array that the thread has already, or null. */
    static synchronized Object lendAgain(Env env, Object array) {
        if (open != null && env.critical > 1) {
            for (Loan loan : open.values()) {
                if (loan.source == array && loan.env == env && loan.function == Functions.GET_CRITICAL) {
                    loan.times++;
                    return loan.address;
                }
            }
        }
        return null;
    }

    private static synchronized Loan find(long address) {
        return open == null ? null : open.get(address);
    }

    /** Checks what the current call gives back. */
    static void check(Env env, Object source, long address) {
        int lender = env.function - (env.function >= Functions.RELEASE_ELEMENTS && env.function < Functions.GET_REGION ? 8 : 1);
        Loan loan = find(address);
        if (loan == null) {
            throw Checks.fail(env, "a pointer from " + Names.of(lender), "one that was released already, or never given out");
        }
        if (loan.function != lender) {
            throw Checks.fail(env, "a pointer from " + Names.of(lender), "one from " + Names.of(loan.function));
        }
        Checks.require(env, loan.source == source, "the object that the pointer was taken from", "another");
        for (int at = 0; at < GUARD; at += 8) {
            boolean isBefore = Machine.loadLong(address - GUARD + at) != PATTERN;
            if (isBefore || Machine.loadLong(address + loan.size + at) != PATTERN) {
                throw Checks.fail(env, "writes within the " + loan.size + " bytes from " + Names.of(lender),
                        "an overrun " + (isBefore ? "before their start" : "past their end"));
            }
        }
    }

    static void end(long address) {
        if (!Checks.isOn()) {
            Libc.free(address);
            return;
        }
        synchronized (Loans.class) {
            if (--open.get(address).times == 0) {
                open.remove(address);
                Libc.free(address - GUARD);
            }
        }
    }

    /** A thread that is still in C when the program ends may be about to release what it holds. */
    static synchronized void reportUnreturned() {
        for (Loan loan : open == null ? new LinkedHashMap<Long, Loan>().values() : open.values()) {
            if (loan.env.depth == 0) {
                throw Checks.report(loan.caller, Names.of(loan.function), "what it gave to be released",
                        Checks.describeValue(loan.source) + " that is still unreleased at exit");
            }
        }
    }
}
