package java.util;

import jflint.Bulk;
import jflint.Hidden;
import jflint.Machine;
import jflint.NoInline;
import jflint.Original;
import jflint.Replaces;

/**
 * Sorts boxes and strings in their natural order, or its reverse, without comparing them. Each gets a
 * {@code long} that has the first bits of its value, and then its index, which keeps the sort stable.
 */
final class KeyedSort {
    private static final int FEWEST = 48;

    private KeyedSort() {}

    @Replaces("java.util.ComparableTimSort")
    static final class Natural {
        @Original("sort") static native void merge(Object[] a, int from, int to, Object[] work, int base, int room);

        @Hidden
        static void sort(Object[] a, int from, int to, Object[] work, int base, int room) {
            if (to - from < FEWEST || !KeyedSort.sort(a, from, to, null)) {
                merge(a, from, to, work, base, room);
            }
        }
    }

    @Replaces("java.util.TimSort")
    static final class Ordered {
        @Original("sort") static native void merge(Object[] a, int from, int to, Comparator<Object> order, Object[] work, int base, int room);

        @Hidden
        static void sort(Object[] a, int from, int to, Comparator<Object> order, Object[] work, int base, int room) {
            Object kind = order;
            boolean isPlain = kind instanceof Comparators.NaturalOrderComparator || isReverse(kind);
            if (to - from < FEWEST || !isPlain || !KeyedSort.sort(a, from, to, order)) {
                merge(a, from, to, order, work, base, room);
            }
        }
    }

    /** Stands for a class that is private. */
    @Replaces("java.util.Collections$ReverseComparator")
    static final class Reverse {}

    static boolean isReverse(Object order) {
        return order instanceof Reverse;
    }

    /** Does nothing, and says so, if the elements are of another sort, or in long runs, which are quicker to merge. */
    @NoInline
    static boolean sort(Object[] a, int from, int to, Comparator<Object> order) {
        long[] keys = a[from] instanceof String ? keysOfStrings(a, from, to) : keysOfBoxes(a, from, to);
        if (keys == null) {
            return false;
        }
        long flip = isReverse(order) ? -1 : 0, least = keys[0] ^ flip, most = least, last = least;
        int rises = 0, falls = 0;
        for (long own : keys) {
            long key = own ^ flip;
            rises += key > last ? 1 : 0;
            falls += key < last ? 1 : 0;
            least = Math.min(least, key);
            most = Math.max(most, last = key);
        }
        if (Math.min(rises, falls) < keys.length / 8) {
            return false;
        }
        int indexBits = Integer.SIZE - Integer.numberOfLeadingZeros(keys.length);
        int dropped = Math.max(0, indexBits + 1 - Long.numberOfLeadingZeros(most - least));
        for (int i = 0; i < keys.length; i++) {
            keys[i] = (keys[i] ^ flip) - least >>> dropped << indexBits | i;
        }
        Bulk.sort(keys, 0, keys.length);
        Object[] unsorted = Arrays.copyOfRange(a, from, to);
        for (int i = 0; i < keys.length; i++) {
            a[from + i] = unsorted[(int) (keys[i] & (1L << indexBits) - 1)];
        }
        if (dropped > 0 || a[from] instanceof String) {
            for (int start = 0, end = 1; end <= keys.length; end++) {
                if (end == keys.length || (keys[start] ^ keys[end]) >>> indexBits != 0) {
                    if (end - start > 1) {
                        sortTies(a, from + start, from + end, order);
                    }
                    start = end;
                }
            }
        }
        return true;
    }

    private static void sortTies(Object[] a, int from, int to, Comparator<Object> order) {
        if ((Object) order instanceof Reverse) {
            TimSort.sort(a, from, to, order, null, 0, 0);
        } else {
            ComparableTimSort.sort(a, from, to, null, 0, 0);
        }
    }

    private static long[] keysOfBoxes(Object[] a, int from, int to) {
        Object first = a[from];
        if (!(first instanceof Integer || first instanceof Long || first instanceof Double)) {
            return null;
        }
        long[] keys = new long[to - from];
        for (int i = 0; i < keys.length; i++) {
            Object element = a[from + i];
            if (element instanceof Integer box && first instanceof Integer) {
                keys[i] = box;
            } else if (element instanceof Long box && first instanceof Long) {
                keys[i] = box;
            } else if (element instanceof Double box && first instanceof Double) {
                long bits = Double.doubleToLongBits(box);
                keys[i] = bits ^ bits >> 63 >>> 1;
            } else {
                return null;
            }
        }
        return keys;
    }

    /** Seven characters of Latin-1, after those that all have in common. */
    private static long[] keysOfStrings(Object[] a, int from, int to) {
        byte[] first = Latin1.bytesOf(a[from]);
        int common = first == null ? 0 : first.length;
        for (int i = from; i < to; i++) {
            byte[] text = Latin1.bytesOf(a[i]);
            if (text == null) {
                return null;
            }
            common = common == 0 ? 0 : (int) Machine.mismatch(first, 0, text, 0, Math.min(common, text.length));
        }
        long[] keys = new long[to - from];
        for (int i = 0; i < keys.length; i++) {
            byte[] text = Latin1.bytesOf(a[from + i]);
            long key = 0;
            for (int at = common; at < Math.min(text.length, common + 7); at++) {
                key |= (text[at] & 0xffL) << 8 * (common + 6 - at);
            }
            keys[i] = key;
        }
        return keys;
    }
}
