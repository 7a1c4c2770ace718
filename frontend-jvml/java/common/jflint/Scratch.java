package jflint;

/** Zeroed memory outside the heap, for a structure that C reads or fills. Closing it keeps {@code errno}. */
public final class Scratch implements AutoCloseable {
    public final long address;

    public Scratch(int size) {
        address = Libc.memset(Libc.allocate(size), 0, size);
    }

    /** The bytes, and a zero after them. */
    public Scratch(byte[] bytes) {
        address = Libc.copy(bytes);
    }

    public int getInt(int offset) { return Machine.loadInt(address + offset); }
    public int getShort(int offset) { return Machine.loadShort(address + offset) & 0xffff; }
    public long getLong(int offset) { return Machine.loadLong(address + offset); }

    public Scratch put(int offset, int value) {
        Machine.store(address + offset, value);
        return this;
    }

    public Scratch putShort(int offset, int value) {
        Machine.store(address + offset, (short) value);
        return this;
    }

    public Scratch putLong(int offset, long value) {
        Machine.store(address + offset, value);
        return this;
    }

    public Scratch put(int offset, byte[] bytes) {
        Machine.toRaw(bytes, 0, address + offset, bytes.length);
        return this;
    }

    @Override
    public void close() {
        Libc.free(address);
    }
}
