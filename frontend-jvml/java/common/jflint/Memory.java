package jflint;

/**
 * The accesses of {@code Unsafe}, as typed ones. The base is null for raw memory, or an array, or an
 * object whose offset numbers a field that {@link Lookups#fieldOffset} has exposed.
 */
public final class Memory {
    public static final int ARRAY_BASE = 16;
    public static final int REFERENCE_SCALE = 4;
    public static final long FIELD_BASE = 1L << 40;

    private Memory() {}

    private static boolean isField(Object base, long offset) {
        return offset >= FIELD_BASE && base != null;
    }

    private static int field(long offset) {
        return (int) (offset - FIELD_BASE);
    }

    private static int index(long offset, int scale) {
        return (int) ((offset - ARRAY_BASE) / scale);
    }

    /** Gives {@code size} bytes, with their sign extended. */
    @Inline
    public static long load(Object base, long offset, int size) {
        if (base instanceof byte[] a) {
            long at = offset - ARRAY_BASE;
            return size == 8 ? Machine.readLong(a, at) : size == 4 ? Machine.readInt(a, at)
                    : size == 2 ? Machine.readShort(a, at) : Machine.readByte(a, at);
        }
        return base == null ? loadRaw(offset, size) : loadOther(base, offset, size);
    }

    @Inline
    private static long loadRaw(long at, int size) {
        return size == 8 ? Machine.loadLong(at) : size == 4 ? Machine.loadInt(at)
                : size == 2 ? Machine.loadShort(at) : Machine.loadByte(at);
    }

    @Rare
    private static long loadOther(Object base, long offset, int size) {
        if (isField(base, offset)) return Machine.loadBits(base, field(offset));
        if (base instanceof int[] a && size == 4 && offset % 4 == 0) return a[index(offset, 4)];
        if (base instanceof long[] a && size == 8 && offset % 8 == 0) return a[index(offset, 8)];
        long buffer = Libc.allocate(size);
        copy(base, offset, null, buffer, size);
        long bits = loadRaw(buffer, size);
        Libc.free(buffer);
        return bits;
    }

    @Inline
    public static void store(Object base, long offset, int size, long bits) {
        if (base instanceof byte[] a) {
            long at = offset - ARRAY_BASE;
            if (size == 8) Machine.write(a, at, bits);
            else if (size == 4) Machine.write(a, at, (int) bits);
            else if (size == 2) Machine.write(a, at, (short) bits);
            else Machine.write(a, at, (byte) bits);
        } else if (base == null) {
            storeRaw(offset, size, bits);
        } else {
            storeOther(base, offset, size, bits);
        }
    }

    @Inline
    private static void storeRaw(long at, int size, long bits) {
        if (size == 8) Machine.store(at, bits);
        else if (size == 4) Machine.store(at, (int) bits);
        else if (size == 2) Machine.store(at, (short) bits);
        else Machine.store(at, (byte) bits);
    }

    @Rare
    private static void storeOther(Object base, long offset, int size, long bits) {
        if (isField(base, offset)) {
            Machine.storeBits(base, field(offset), bits);
        } else if (base instanceof int[] a && size == 4 && offset % 4 == 0) {
            a[index(offset, 4)] = (int) bits;
        } else if (base instanceof long[] a && size == 8 && offset % 8 == 0) {
            a[index(offset, 8)] = bits;
        } else {
            long buffer = Libc.allocate(size);
            storeRaw(buffer, size, bits);
            copy(null, buffer, base, offset, size);
            Libc.free(buffer);
        }
    }

    public static long loadVolatile(Object base, long offset, int size) {
        if (isField(base, offset)) return Machine.loadBits(base, field(offset));
        if (base instanceof int[] a && size == 4) return Machine.loadElement(a, index(offset, 4));
        if (base instanceof long[] a && size == 8) return Machine.loadElement(a, index(offset, 8));
        long bits = load(base, offset, size);
        Machine.fence();
        return bits;
    }

    public static void storeVolatile(Object base, long offset, int size, long bits) {
        if (isField(base, offset)) {
            Machine.storeBits(base, field(offset), bits);
        } else {
            Machine.fence();
            store(base, offset, size, bits);
            Machine.fence();
        }
    }

    /** Compares and exchanges, and gives what was there. */
    public static long exchange(Object base, long offset, int size, long expected, long bits) {
        if (isField(base, offset)) return Machine.exchangeBits(base, field(offset), expected, bits);
        if (base instanceof int[] a && size == 4) return Machine.exchange(a, index(offset, 4), (int) expected, (int) bits);
        if (base instanceof long[] a && size == 8) return Machine.exchange(a, index(offset, 8), expected, bits);
        if (base instanceof short[] a && size == 2) return Machine.exchange(a, index(offset, 2), (short) expected, (short) bits);
        if (base instanceof byte[] a && size == 1) return Machine.exchange(a, index(offset, 1), (byte) expected, (byte) bits);
        if (base instanceof char[] a && size == 2) return (short) Machine.exchange(a, index(offset, 2), (char) expected, (char) bits);
        if (base == null) return exchangeRaw(offset, size, expected, bits);
        // The IL has no such access to part of an array or to a float, so these exclude only each other.
        synchronized (Memory.class) {
            long old = load(base, offset, size);
            if (old == expected) {
                store(base, offset, size, bits);
            }
            return old;
        }
    }

    @C("jflint_java_exchange") private static native long exchangeRaw(long address, int size, long expected, long bits);

    public static Object loadObject(Object base, long offset) {
        if (isField(base, offset)) return Machine.loadReference(base, field(offset));
        return ((Object[]) base)[index(offset, REFERENCE_SCALE)];
    }

    public static void storeObject(Object base, long offset, Object value) {
        if (isField(base, offset)) {
            Machine.storeReference(base, field(offset), value);
        } else {
            ((Object[]) base)[index(offset, REFERENCE_SCALE)] = value;
        }
    }

    public static Object loadVolatileObject(Object base, long offset) {
        if (isField(base, offset)) return Machine.loadReference(base, field(offset));
        return Machine.loadElement((Object[]) base, index(offset, REFERENCE_SCALE));
    }

    public static void storeVolatileObject(Object base, long offset, Object value) {
        if (isField(base, offset)) {
            Machine.storeReference(base, field(offset), value);
        } else {
            Machine.storeElement((Object[]) base, index(offset, REFERENCE_SCALE), value);
        }
    }

    public static Object exchangeObject(Object base, long offset, Object expected, Object value) {
        if (isField(base, offset)) return Machine.exchangeReference(base, field(offset), expected, value);
        return Machine.exchangeElement((Object[]) base, index(offset, REFERENCE_SCALE), expected, value);
    }

    /** Each base is null or an array of numbers. The ranges may overlap. */
    public static void copy(Object source, long from, Object target, long to, long size) {
        if (source == null && target == null) {
            Libc.memmove(to, from, size);
        } else if (target == null) {
            toRaw(source, from - ARRAY_BASE, to, size);
        } else if (source == null) {
            fromRaw(target, to - ARRAY_BASE, from, size);
        } else if (source instanceof byte[] a && target instanceof byte[] b) {
            Machine.copy(a, index(from, 1), b, index(to, 1), (int) size);
        } else {
            long buffer = Libc.allocate(size);
            toRaw(source, from - ARRAY_BASE, buffer, size);
            fromRaw(target, to - ARRAY_BASE, buffer, size);
            Libc.free(buffer);
        }
    }

    private static void toRaw(Object array, long offset, long address, long size) {
        if (array instanceof byte[] a) Machine.toRaw(a, offset, address, size);
        else if (array instanceof char[] a) Machine.toRaw(a, offset, address, size);
        else if (array instanceof short[] a) Machine.toRaw(a, offset, address, size);
        else if (array instanceof int[] a) Machine.toRaw(a, offset, address, size);
        else if (array instanceof long[] a) Machine.toRaw(a, offset, address, size);
        else if (array instanceof float[] a) Machine.toRaw(a, offset, address, size);
        else if (array instanceof double[] a) Machine.toRaw(a, offset, address, size);
        else Machine.toRaw((boolean[]) array, offset, address, size);
    }

    private static void fromRaw(Object array, long offset, long address, long size) {
        if (array instanceof byte[] a) Machine.fromRaw(a, offset, address, size);
        else if (array instanceof char[] a) Machine.fromRaw(a, offset, address, size);
        else if (array instanceof short[] a) Machine.fromRaw(a, offset, address, size);
        else if (array instanceof int[] a) Machine.fromRaw(a, offset, address, size);
        else if (array instanceof long[] a) Machine.fromRaw(a, offset, address, size);
        else if (array instanceof float[] a) Machine.fromRaw(a, offset, address, size);
        else if (array instanceof double[] a) Machine.fromRaw(a, offset, address, size);
        else Machine.fromRaw((boolean[]) array, offset, address, size);
    }

    /** How many of {@code size} bytes are the same in both places. */
    @Inline
    public static long matching(Object first, long from, Object second, long to, long size) {
        if (first instanceof byte[] a && second instanceof byte[] b) {
            return Machine.mismatch(a, from - ARRAY_BASE, b, to - ARRAY_BASE, size);
        }
        if (first instanceof char[] a && second instanceof char[] b) {
            return Machine.mismatch(a, from - ARRAY_BASE, b, to - ARRAY_BASE, size);
        }
        if (first instanceof short[] a && second instanceof short[] b) {
            return Machine.mismatch(a, from - ARRAY_BASE, b, to - ARRAY_BASE, size);
        }
        if (first instanceof int[] a && second instanceof int[] b) {
            return Machine.mismatch(a, from - ARRAY_BASE, b, to - ARRAY_BASE, size);
        }
        if (first instanceof long[] a && second instanceof long[] b) {
            return Machine.mismatch(a, from - ARRAY_BASE, b, to - ARRAY_BASE, size);
        }
        if (first instanceof float[] a && second instanceof float[] b) {
            return Machine.mismatch(a, from - ARRAY_BASE, b, to - ARRAY_BASE, size);
        }
        if (first instanceof double[] a && second instanceof double[] b) {
            return Machine.mismatch(a, from - ARRAY_BASE, b, to - ARRAY_BASE, size);
        }
        if (first instanceof boolean[] a && second instanceof boolean[] b) {
            return Machine.mismatch(a, from - ARRAY_BASE, b, to - ARRAY_BASE, size);
        }
        long same = 0;
        while (same < size && load(first, from + same, 1) == load(second, to + same, 1)) {
            same++;
        }
        return same;
    }

    /** The size of an element of this type. */
    public static int size(Class<?> component) {
        if (component == byte.class || component == boolean.class) return 1;
        if (component == char.class || component == short.class) return 2;
        if (component == long.class || component == double.class) return 8;
        return 4;
    }
}
