package jflint.jni;

import java.util.Arrays;
import jflint.Inline;
import jflint.Machine;
import jflint.NoInline;

/**
 * The numbers by which C knows objects, and the table of those that are not local. A handle is a
 * serial number, an index and a kind. Only checked calls have serial numbers, which show up a handle
 * that has outlived its place.
 */
final class Handles {
    // The first three are the values of jobjectRefType.
    static final int LOCAL = 1;
    static final int GLOBAL = 2;
    static final int WEAK = 3;

    /** Passes for a local, but is in the table and is never deleted. */
    static final int PERMANENT = 4;

    private static final int KIND_BITS = 3;

    private static final class Entry {
        long handle;
        Object strong;
        Machine.Weak weak;
        Entry nextFree;
    }

    /** It is changed under the lock of this class. */
    private static volatile Entry[] table;
    private static int count;
    private static Entry free;

    /** Threads may race to change this, at worst letting one stale handle pass. */
    private static int serials;

    private Handles() {}

    static void prepare() {
        table = new Entry[64];
    }

    @Inline
    static long handle(int kind, int index, int serial) {
        return (long) serial << 32 | (long) index << KIND_BITS | kind;
    }

    @Inline
    static int kind(long handle) {
        return (int) handle & (1 << KIND_BITS) - 1;
    }

    @Inline
    static int index(long handle) {
        return (int) handle >>> KIND_BITS;
    }

    static int serial(long handle) {
        return (int) (handle >>> 32);
    }

    /** Its top bits are set, which those of no address or small number are. */
    static int newSerial() {
        return ++serials | 0xc0000000;
    }

    static long permanent(Object object) {
        return add(PERMANENT, object);
    }

    static synchronized long add(int kind, Object object) {
        if (object == null) {
            return 0;
        }
        Machine.Weak weak = kind == WEAK ? Machine.newWeak(object) : null;
        if (free == null) {
            table = count < table.length ? table : Arrays.copyOf(table, 2 * count);
            free = table[count] = new Entry();
            free.handle = handle(0, count++, 0);
        }
        Entry entry = free;
        free = entry.nextFree;
        entry.weak = weak;
        entry.strong = kind == WEAK ? null : object;
        return entry.handle = handle(kind, index(entry.handle), Checks.isOn() ? newSerial() : 0);
    }

    static synchronized void delete(int kind, long handle) {
        if (kind(handle) == kind && isLive(handle)) {
            Entry entry = table[index(handle)];
            entry.handle = handle(0, index(handle), 0);
            entry.strong = null;
            entry.weak = null;
            entry.nextFree = free;
            free = entry;
        }
    }

    static boolean isLive(long handle) {
        Entry[] entries = table;
        return kind(handle) != 0 && index(handle) < entries.length && entries[index(handle)] != null && entries[index(handle)].handle == handle;
    }

    @NoInline
    static Object object(long handle) {
        Entry entry = table[index(handle)];
        Machine.Weak weak = entry.weak;
        return weak == null ? entry.strong : Machine.getWeak(weak);
    }
}
