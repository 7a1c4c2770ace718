package jflint;

/**
 * Identity hashes and locks. The low four bits of an object's word say what the rest is:
 *
 * <ul>
 *   <li>0: the object is unlocked, and the rest is its hash, or zero if it has none yet.
 *   <li>1 to 14: it is locked that many times, and the rest is the number of the owning thread.
 *   <li>15: the rest is the index of a {@link Monitor}, which has both the lock and the hash.
 * </ul>
 *
 * <p>An object gets a monitor when threads contend for it or wait on it, or when it needs both a hash
 * and a lock. It keeps that monitor for life.
 */
public final class Monitors {
    static final int LOCK_BITS = 4;
    static final int INFLATED = (1 << LOCK_BITS) - 1;

    /** How often to look at another thread's lock before making a monitor to wait on. */
    private static final int SPINS = 200;

    /**
     * Zero until there may be a second thread, and then more than any count, which keeps compiled
     * code off its path without atomics. In a program that cannot start a thread it is a constant.
     */
    private static int shared;

    /** Threads may race to change this, at worst giving two objects one hash. */
    private static int hashes;

    private Monitors() {}

    @Inline
    public static boolean isShared() {
        return shared != 0;
    }

    /** Must be called before a second thread runs. */
    public static void share() {
        if (shared == 0) {
            Monitor.share();
            shared = 1 << LOCK_BITS;
        }
    }

    public static int identityHash(Object object) {
        int word = ((Header) object).word;
        return word != 0 && (word & INFLATED) == 0 ? word >>> LOCK_BITS : findHash(object);
    }

    static int newHash() {
        int mixed = --hashes * 0x9e3779b9;
        return Math.max(1, (mixed ^ mixed >>> 15) * 0x85ebca6b >>> LOCK_BITS);
    }

    @NoInline
    @Rare
    private static int findHash(Object object) {
        int word = Machine.loadWord(object);
        if (word == 0) {
            int hash = newHash();
            if (replace(object, 0, hash << LOCK_BITS)) {
                return hash;
            }
            word = Machine.loadWord(object);
        }
        return (word & INFLATED) == 0 && word != 0 ? word >>> LOCK_BITS : Monitor.of(object).hash;
    }

    @Inline
    static boolean replace(Object object, int old, int word) {
        if (shared != 0) {
            return Machine.exchangeWord(object, old, word) == old;
        }
        ((Header) object).word = word;
        return true;
    }

    /** Whether the object has the last monitor that a word can name, which no heap has room for. */
    @Inline
    public static boolean hasLastMonitor(Object object) {
        return ((Header) object).word == -1;
    }

    public static boolean isHeld(Object object) {
        int word = Machine.loadWord(object);
        int owner = (word & INFLATED) == INFLATED ? Monitor.table[word >>> LOCK_BITS].owner : word >>> LOCK_BITS;
        return (word & INFLATED) != 0 && owner == Machine.threadNumber();
    }

    @NoInline
    public static void monitorEnter(Object object) {
        int own = Machine.threadNumber() << LOCK_BITS;
        for (int spins = 0; spins < SPINS; spins++) {
            int word = Machine.loadWord(object);
            int count = word & INFLATED;
            if (count >= INFLATED - 1 || count == 0 && word != 0) {
                break;
            }
            if ((word == 0 || word - count == own) && replace(object, word, own + count + 1)) {
                return;
            }
        }
        Monitor.of(object).enter();
    }

    /**
     * Says whether the thread held the lock. This calls no method, and so cannot overflow the stack:
     * javac's handler would then try for ever.
     */
    @NoInline
    public static boolean monitorExit(Object object) {
        int word;
        while (((word = Machine.loadWord(object)) & INFLATED) != INFLATED) {
            if ((word & INFLATED) == 0 || word >>> LOCK_BITS != Machine.threadNumber()) {
                return false;
            }
            if (Machine.exchangeWord(object, word, (word & INFLATED) == 1 ? 0 : word - 1) == word) {
                return true;
            }
        }
        Monitor monitor = Monitor.table[word >>> LOCK_BITS];
        if (monitor.owner != Machine.threadNumber()) {
            return false;
        }
        if (--monitor.count == 0) {
            monitor.owner = Monitor.NOBODY;
            Monitor.release(monitor.lock);
        }
        return true;
    }

    public static RuntimeException notOwner() {
        return new IllegalMonitorStateException("current thread is not owner");
    }
}
