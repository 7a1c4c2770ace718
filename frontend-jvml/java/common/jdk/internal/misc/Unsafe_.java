package jdk.internal.misc;

import jflint.Fold;
import jflint.Initializes;
import jflint.Libc;
import jflint.Lookups;
import jflint.Machine;
import jflint.Memory;
import jflint.Mirror;
import jflint.Parking;
import jflint.Replaces;
import jflint.Vm;

@Replaces("jdk.internal.misc.Unsafe")
final class Unsafe_ {
    boolean getBoolean(Object o, long at) { return Memory.load(o, at, 1) != 0; }
    void putBoolean(Object o, long at, boolean value) { Memory.store(o, at, 1, value ? 1 : 0); }
    boolean getBooleanVolatile(Object o, long at) { return Memory.loadVolatile(o, at, 1) != 0; }
    void putBooleanVolatile(Object o, long at, boolean value) { Memory.storeVolatile(o, at, 1, value ? 1 : 0); }

    byte getByte(Object o, long at) { return (byte) Memory.load(o, at, 1); }
    void putByte(Object o, long at, byte value) { Memory.store(o, at, 1, value); }
    byte getByteVolatile(Object o, long at) { return (byte) Memory.loadVolatile(o, at, 1); }
    void putByteVolatile(Object o, long at, byte value) { Memory.storeVolatile(o, at, 1, value); }
    byte compareAndExchangeByte(Object o, long at, byte old, byte value) { return (byte) Memory.exchange(o, at, 1, old, value); }

    char getChar(Object o, long at) { return (char) Memory.load(o, at, 2); }
    void putChar(Object o, long at, char value) { Memory.store(o, at, 2, value); }
    char getCharVolatile(Object o, long at) { return (char) Memory.loadVolatile(o, at, 2); }
    void putCharVolatile(Object o, long at, char value) { Memory.storeVolatile(o, at, 2, value); }
    char getCharUnaligned(Object o, long at) { return (char) Memory.load(o, at, 2); }
    void putCharUnaligned(Object o, long at, char value) { Memory.store(o, at, 2, value); }

    short getShort(Object o, long at) { return (short) Memory.load(o, at, 2); }
    void putShort(Object o, long at, short value) { Memory.store(o, at, 2, value); }
    short getShortVolatile(Object o, long at) { return (short) Memory.loadVolatile(o, at, 2); }
    void putShortVolatile(Object o, long at, short value) { Memory.storeVolatile(o, at, 2, value); }
    short getShortUnaligned(Object o, long at) { return (short) Memory.load(o, at, 2); }
    void putShortUnaligned(Object o, long at, short value) { Memory.store(o, at, 2, value); }
    short compareAndExchangeShort(Object o, long at, short old, short value) { return (short) Memory.exchange(o, at, 2, old, value); }

    int getInt(Object o, long at) { return (int) Memory.load(o, at, 4); }
    void putInt(Object o, long at, int value) { Memory.store(o, at, 4, value); }
    int getIntVolatile(Object o, long at) { return (int) Memory.loadVolatile(o, at, 4); }
    void putIntVolatile(Object o, long at, int value) { Memory.storeVolatile(o, at, 4, value); }
    int getIntUnaligned(Object o, long at) { return (int) Memory.load(o, at, 4); }
    void putIntUnaligned(Object o, long at, int value) { Memory.store(o, at, 4, value); }
    int compareAndExchangeInt(Object o, long at, int old, int value) { return (int) Memory.exchange(o, at, 4, old, value); }
    boolean compareAndSetInt(Object o, long at, int old, int value) { return compareAndExchangeInt(o, at, old, value) == old; }

    long getLong(Object o, long at) { return Memory.load(o, at, 8); }
    void putLong(Object o, long at, long value) { Memory.store(o, at, 8, value); }
    long getLongVolatile(Object o, long at) { return Memory.loadVolatile(o, at, 8); }
    void putLongVolatile(Object o, long at, long value) { Memory.storeVolatile(o, at, 8, value); }
    long getLongUnaligned(Object o, long at) { return Memory.load(o, at, 8); }
    void putLongUnaligned(Object o, long at, long value) { Memory.store(o, at, 8, value); }
    long compareAndExchangeLong(Object o, long at, long old, long value) { return Memory.exchange(o, at, 8, old, value); }
    boolean compareAndSetLong(Object o, long at, long old, long value) { return compareAndExchangeLong(o, at, old, value) == old; }

    float getFloat(Object o, long at) { return Float.intBitsToFloat((int) Memory.load(o, at, 4)); }
    void putFloat(Object o, long at, float value) { Memory.store(o, at, 4, Float.floatToRawIntBits(value)); }
    float getFloatVolatile(Object o, long at) { return Float.intBitsToFloat((int) Memory.loadVolatile(o, at, 4)); }
    void putFloatVolatile(Object o, long at, float value) { Memory.storeVolatile(o, at, 4, Float.floatToRawIntBits(value)); }

    double getDouble(Object o, long at) { return Double.longBitsToDouble(Memory.load(o, at, 8)); }
    void putDouble(Object o, long at, double value) { Memory.store(o, at, 8, Double.doubleToRawLongBits(value)); }
    double getDoubleVolatile(Object o, long at) { return Double.longBitsToDouble(Memory.loadVolatile(o, at, 8)); }
    void putDoubleVolatile(Object o, long at, double value) { Memory.storeVolatile(o, at, 8, Double.doubleToRawLongBits(value)); }

    Object getReference(Object o, long at) { return Memory.loadObject(o, at); }
    void putReference(Object o, long at, Object value) { Memory.storeObject(o, at, value); }
    Object compareAndExchangeReference(Object o, long at, Object old, Object value) { return Memory.exchangeObject(o, at, old, value); }
    boolean compareAndSetReference(Object o, long at, Object old, Object value) { return Memory.exchangeObject(o, at, old, value) == old; }

    Object getReferenceVolatile(Object o, long at) { return Memory.loadVolatileObject(o, at); }
    void putReferenceVolatile(Object o, long at, Object value) { Memory.storeVolatileObject(o, at, value); }

    void loadFence() { Machine.fence(); }
    void storeFence() { Machine.fence(); }
    void fullFence() { Machine.fence(); }

    @Fold
    long objectFieldOffset(Class<?> type, String name) throws NoSuchFieldException {
        return Lookups.fieldOffset(type, name);
    }

    int arrayBaseOffset0(Class<?> array) {
        return Memory.ARRAY_BASE;
    }

    int arrayIndexScale0(Class<?> array) {
        return Memory.size(array.getComponentType());
    }

    @Initializes
    void ensureClassInitialized(Class<?> type) {
        Lookups.initialize(type);
    }

    boolean shouldBeInitialized0(Class<?> type) {
        return Mirror.of(type).initializationState != Vm.INITIALIZED;
    }

    void throwException(Throwable thrown) throws Throwable {
        throw thrown;
    }

    int pageSize() {
        return Libc.getpagesize();
    }

    long allocateMemory0(long size) {
        return Libc.malloc(size);
    }

    long reallocateMemory0(long address, long size) {
        return Libc.realloc(address, size);
    }

    void freeMemory0(long address) {
        Libc.free(address);
    }

    void setMemory0(Object base, long offset, long size, byte value) {
        if (base == null) {
            Libc.memset(offset, value, size);
        } else {
            for (long i = 0; i < size; i++) {
                Memory.store(base, offset + i, 1, value);
            }
        }
    }

    void copyMemory0(Object source, long from, Object target, long to, long size) {
        Memory.copy(source, from, target, to, size);
    }

    void copySwapMemory0(Object source, long from, Object target, long to, long size, long width) {
        long buffer = Libc.allocate(size);
        Memory.copy(source, from, null, buffer, size);
        for (long at = buffer; at < buffer + size; at += width) {
            long swapped = Long.reverseBytes(Memory.load(null, at, (int) width)) >> (64 - 8 * width);
            Memory.store(null, at, (int) width, swapped);
        }
        Memory.copy(null, buffer, target, to, size);
        Libc.free(buffer);
    }

    void park(boolean absolute, long time) {
        Parking.park(absolute, time);
    }

    void unpark(Object thread) {
        Parking.unpark((Thread) thread);
    }

    long objectFieldOffset0(java.lang.reflect.Field field) {
        return java.lang.reflect.Members.offset(field);
    }

    long staticFieldOffset0(java.lang.reflect.Field field) {
        return java.lang.reflect.Members.offset(field);
    }

    Object staticFieldBase0(java.lang.reflect.Field field) {
        return field.getDeclaringClass();
    }

    Object allocateInstance(Class<?> type) throws InstantiationException {
        return Lookups.allocate(type);
    }
}
