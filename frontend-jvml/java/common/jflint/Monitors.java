package jflint;

/**
 * Identity hashes and locks, for one thread. An object's word holds its hash, or zero, above a few
 * bits that count how often it is locked. A count that does not fit goes on in a list.
 */
public final class Monitors {
    private static final int LOCK_BITS = 4;
    private static final int FULL = (1 << LOCK_BITS) - 1;

    /** One entry for each time that an object with a full count has been locked again. */
    private record Excess(Object object, Excess older) {}

    private static Excess excess;
    private static int hashes;

    private Monitors() {}

    public static int identityHash(Object object) {
        int hash = ((Header) object).word >>> LOCK_BITS;
        return hash != 0 ? hash : assignHash((Header) object);
    }

    @NoInline
    private static int assignHash(Header object) {
        int mixed = --hashes * 0x9e3779b9;
        int hash = Math.max(1, (mixed ^ mixed >>> 15) * 0x85ebca6b >>> LOCK_BITS);
        object.word |= hash << LOCK_BITS;
        return hash;
    }

    public static boolean isHeld(Object object) {
        return (((Header) object).word & FULL) != 0;
    }

    @Inline
    static void enter(Object object) {
        Header header = (Header) object;
        if ((header.word & FULL) != FULL) {
            header.word++;
        } else {
            enterFull(object);
        }
    }

    @NoInline
    private static void enterFull(Object object) {
        excess = new Excess(object, excess);
    }

    /** This calls nothing, so that it works when the stack is all but used up. */
    static void exit(Object object) {
        Header header = (Header) object;
        int count = header.word & FULL;
        if (count == 0) {
            throw notOwner();
        }
        if (count != FULL || excess == null) {
            header.word--;
        } else if (excess.object == object) {
            excess = excess.older;
        } else {
            exitOutOfOrder(header);
        }
    }

    @NoInline
    private static void exitOutOfOrder(Header object) {
        Excess newer = null;
        Excess entry = excess;
        for (; entry != null && entry.object != object; entry = entry.older) {
            newer = new Excess(entry.object, newer);
        }
        if (entry == null) {
            object.word--;
            return;
        }
        for (excess = entry.older; newer != null; newer = newer.older) {
            excess = new Excess(newer.object, excess);
        }
    }

    @NoInline
    private static RuntimeException notOwner() {
        return new IllegalMonitorStateException("current thread is not owner");
    }

    static void signal(Object object, boolean all) {
        if (!isHeld(object)) {
            throw notOwner();
        }
    }

    static void await(Object object, long milliseconds) throws InterruptedException {
        if (milliseconds < 0) {
            throw new IllegalArgumentException("timeout value is negative");
        }
        if (!isHeld(object)) {
            throw notOwner();
        }
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        if (milliseconds == 0) {
            throw Vm.unsupported("waiting for another thread");
        }
        Thread.sleep(milliseconds);
    }
}
