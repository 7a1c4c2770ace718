package jflint;

/**
 * The access modes of a {@code VarHandle}, at a place that {@link Memory} knows. A number is its bits
 * with the sign extended. For a constant handle the compiler calls these itself, with constants.
 */
public final class Accesses {
    private Accesses() {}

    /** The offset of {@code size} bytes in an array whose elements have {@code scale} bytes. */
    @Inline
    public static long element(int index, int length, int size, int scale) {
        int limit = size > scale ? length - (size - 1) : length;
        if (index < 0 || index >= limit) {
            throw outOfBounds(index, limit);
        }
        return Memory.ARRAY_BASE + (long) index * scale;
    }

    @NoInline
    private static RuntimeException outOfBounds(int index, int length) {
        return new ArrayIndexOutOfBoundsException("Index " + index + " out of bounds for length " + length);
    }

    @Inline
    public static long ordered(long bits, int size, boolean swapped) {
        return swapped ? Long.reverseBytes(bits) >> (64 - 8 * size) : bits;
    }

    @Inline
    public static long get(Object base, long at, int size, boolean swapped) {
        return ordered(Memory.load(base, at, size), size, swapped);
    }

    @Inline
    public static long getVolatile(Object base, long at, int size, boolean swapped) {
        return ordered(Memory.loadVolatile(base, at, size), size, swapped);
    }

    @Inline
    public static void set(Object base, long at, long bits, int size, boolean swapped) {
        Memory.store(base, at, size, ordered(bits, size, swapped));
    }

    @Inline
    public static void setVolatile(Object base, long at, long bits, int size, boolean swapped) {
        Memory.storeVolatile(base, at, size, ordered(bits, size, swapped));
    }

    @Inline
    public static long compareAndExchange(Object base, long at, long expected, long bits, int size, boolean swapped) {
        return ordered(Memory.exchange(base, at, size, ordered(expected, size, swapped), ordered(bits, size, swapped)), size, swapped);
    }

    @Inline
    public static boolean compareAndSet(Object base, long at, long expected, long bits, int size, boolean swapped) {
        return compareAndExchange(base, at, expected, bits, size, swapped) == expected;
    }

    public static long getAndSet(Object base, long at, long bits, int size, boolean swapped) {
        long old;
        do {
            old = getVolatile(base, at, size, swapped);
        } while (!compareAndSet(base, at, old, bits, size, swapped));
        return old;
    }

    public static long getAndAdd(Object base, long at, long amount, int size, boolean swapped) {
        long old;
        do {
            old = getVolatile(base, at, size, swapped);
        } while (!compareAndSet(base, at, old, old + amount, size, swapped));
        return old;
    }

    @Inline
    public static Object get(Object base, long at) {
        return Memory.loadObject(base, at);
    }

    @Inline
    public static Object getVolatile(Object base, long at) {
        return Memory.loadVolatileObject(base, at);
    }

    @Inline
    public static void set(Object base, long at, Object value) {
        Memory.storeObject(base, at, value);
    }

    @Inline
    public static void setVolatile(Object base, long at, Object value) {
        Memory.storeVolatileObject(base, at, value);
    }

    @Inline
    public static Object compareAndExchange(Object base, long at, Object expected, Object value) {
        return Memory.exchangeObject(base, at, expected, value);
    }

    @Inline
    public static boolean compareAndSet(Object base, long at, Object expected, Object value) {
        return Memory.exchangeObject(base, at, expected, value) == expected;
    }

    public static Object getAndSet(Object base, long at, Object value) {
        Object old;
        do {
            old = getVolatile(base, at);
        } while (!compareAndSet(base, at, old, value));
        return old;
    }
}
