package java.util;

import jflint.Bulk;
import jflint.Hidden;
import jflint.Machine;
import jflint.Original;
import jflint.Rare;
import jflint.Replaces;

@Replaces("java.util.Arrays")
final class Arrays_ {
    /** An array of this length is worth a call. */
    private static final int LONG = 32;

    @Original static native void rangeCheck(int length, int from, int to);

    static void fill(boolean[] a, boolean value) {
        Machine.fill(a, 0, a.length, value);
    }

    static void fill(boolean[] a, int from, int to, boolean value) {
        rangeCheck(a.length, from, to);
        Machine.fill(a, from, to - from, value);
    }

    static void fill(byte[] a, byte value) {
        Machine.fill(a, 0, a.length, value);
    }

    static void fill(byte[] a, int from, int to, byte value) {
        rangeCheck(a.length, from, to);
        Machine.fill(a, from, to - from, value);
    }

    static void fill(char[] a, char value) {
        Machine.fill(a, 0, a.length, value);
    }

    static void fill(char[] a, int from, int to, char value) {
        rangeCheck(a.length, from, to);
        Machine.fill(a, from, to - from, value);
    }

    static void fill(short[] a, short value) {
        Machine.fill(a, 0, a.length, value);
    }

    static void fill(short[] a, int from, int to, short value) {
        rangeCheck(a.length, from, to);
        Machine.fill(a, from, to - from, value);
    }

    static void fill(int[] a, int value) {
        Machine.fill(a, 0, a.length, value);
    }

    static void fill(int[] a, int from, int to, int value) {
        rangeCheck(a.length, from, to);
        Machine.fill(a, from, to - from, value);
    }

    static void fill(long[] a, long value) {
        Machine.fill(a, 0, a.length, value);
    }

    static void fill(long[] a, int from, int to, long value) {
        rangeCheck(a.length, from, to);
        Machine.fill(a, from, to - from, value);
    }

    static void fill(float[] a, float value) {
        Machine.fill(a, 0, a.length, value);
    }

    static void fill(float[] a, int from, int to, float value) {
        rangeCheck(a.length, from, to);
        Machine.fill(a, from, to - from, value);
    }

    static void fill(double[] a, double value) {
        Machine.fill(a, 0, a.length, value);
    }

    static void fill(double[] a, int from, int to, double value) {
        rangeCheck(a.length, from, to);
        Machine.fill(a, from, to - from, value);
    }

    static void fill(Object[] a, Object value) {
        fill(a, 0, a.length, value);
    }

    /** Only the first store needs the test of the value's type. */
    static void fill(Object[] a, int from, int to, Object value) {
        rangeCheck(a.length, from, to);
        if (from < to) {
            a[from] = value;
            Machine.repeatElement(a, from, to - from);
        }
    }

    @Original("copyOf") @Rare static native Object[] refuseCopy(Object[] a, int length);
    @Original("copyOf") static native Object[] copyAs(Object[] a, int length, Class<?> type);
    @Original("copyOfRange") @Rare static native Object[] refuseCopy(Object[] a, int from, int to);

    @Hidden
    static Object[] copyOf(Object[] a, int length) {
        return a == null || length < 0 ? refuseCopy(a, length) : Machine.copyOfRange(a, 0, Math.min(a.length, length), length);
    }

    /** Most collections ask for an {@code Object[]}, which takes any element. */
    @Hidden
    static Object[] copyOf(Object[] a, int length, Class<?> type) {
        if (type != Object[].class || a == null || length < 0) {
            return copyAs(a, length, type);
        }
        Object[] copy = new Object[length];
        Machine.copyReferences(a, 0, copy, 0, Math.min(a.length, length));
        return copy;
    }

    @Hidden
    static Object[] copyOfRange(Object[] a, int from, int to) {
        return a == null || from < 0 || from > to || from > a.length ? refuseCopy(a, from, to)
                : Machine.copyOfRange(a, from, Math.min(a.length, to) - from, to - from);
    }

    /** Which half is next cannot be predicted, so it is chosen without a branch. */
    static int binarySearch0(int[] a, int from, int to, int key) {
        while (from < to) {
            int middle = from + to - 1 >>> 1, found = a[middle];
            if (found == key) {
                return middle;
            }
            from = found < key ? middle + 1 : from;
            to = found < key ? to : middle;
        }
        return ~from;
    }

    static int binarySearch0(long[] a, int from, int to, long key) {
        while (from < to) {
            int middle = from + to - 1 >>> 1;
            long found = a[middle];
            if (found == key) {
                return middle;
            }
            from = found < key ? middle + 1 : from;
            to = found < key ? to : middle;
        }
        return ~from;
    }

    @Original("hashCode") static native int plainHash(byte[] a);
    @Original("hashCode") static native int plainHash(char[] a);
    @Original("hashCode") static native int plainHash(int[] a);

    static int hashCode(byte[] a) {
        return a == null || a.length < LONG ? plainHash(a) : Bulk.hash(a);
    }

    static int hashCode(char[] a) {
        return a == null || a.length < LONG ? plainHash(a) : Bulk.hash(a);
    }

    static int hashCode(int[] a) {
        return a == null || a.length < LONG ? plainHash(a) : Bulk.hash(a);
    }
}
