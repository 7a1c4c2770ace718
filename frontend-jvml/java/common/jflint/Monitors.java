package jflint;

/**
 * Identity hashes and locks, for one thread. An object's word holds its hash, or zero, above a few
 * bits that count how often it is locked. Once the count fills them, they stay full, the count takes
 * the place of the hash, and the hash moves to a list.
 *
 * <p>The compiler writes unlocking in place, with no call, so that it works when the stack is used up.
 */
public final class Monitors {
    private static final int LOCK_BITS = 4;
    private static final int FULL = (1 << LOCK_BITS) - 1;

    private record Moved(Object object, int hash, Moved older) {}

    private static Moved moved;
    private static int hashes;

    private Monitors() {}

    public static int identityHash(Object object) {
        int word = ((Header) object).word;
        return word >>> LOCK_BITS != 0 && (word & FULL) != FULL ? word >>> LOCK_BITS : findHash((Header) object);
    }

    @NoInline
    private static int findHash(Header object) {
        if ((object.word & FULL) == FULL) {
            Moved entry = moved;
            while (entry.object != object) {
                entry = entry.older;
            }
            return entry.hash;
        }
        int mixed = --hashes * 0x9e3779b9;
        int hash = Math.max(1, (mixed ^ mixed >>> 15) * 0x85ebca6b >>> LOCK_BITS);
        object.word |= hash << LOCK_BITS;
        return hash;
    }

    public static boolean isHeld(Object object) {
        int word = ((Header) object).word;
        return (word & FULL) != 0 && word != FULL;
    }

    @Inline
    static void enter(Object object) {
        Header header = (Header) object;
        if ((header.word & FULL) < FULL - 1) {
            header.word++;
        } else {
            enterOften(header);
        }
    }

    @NoInline
    private static void enterOften(Header object) {
        if ((object.word & FULL) != FULL) {
            moved = new Moved(object, identityHash(object), moved);
            object.word = FULL - 1 << LOCK_BITS | FULL;
        }
        object.word += 1 << LOCK_BITS;
    }

    static RuntimeException notOwner() {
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
