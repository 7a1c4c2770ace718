package jflint;

/** The operations that Java cannot express. Each becomes a few checked IL instructions. */
public final class Machine {
    /** The IL's tag of a reference type. This class and the next two are not subtypes of Object. */
    public static final class Tag {}

    /** The vtable of arrays of some reference type. */
    public static final class ArrayVtable {}

    public static final class Weak {}

    private Machine() {}

    /** Initialises a class, which must be a constant. */
    @Intrinsic public static native void initialize(Class<?> type);

    @Intrinsic public static native boolean isSubtag(Tag below, Tag above);
    @Intrinsic public static native Tag arrayTag(Tag component);
    @Intrinsic public static native ArrayVtable newArrayVtable(Tag component, Class<?> arrayClass);
    @Intrinsic public static native Object[] newArray(ArrayVtable vtable, int length);

    /** Copies within bounds, unless the elements would need a test; says whether it did. */
    @Intrinsic public static native boolean copyReferences(Object[] a, int from, Object[] b, int to, int count);

    /** A new array of the same class and of that length, which starts with a range that is within bounds. */
    @Intrinsic public static native Object[] copyOfRange(Object[] a, int from, int count, int length);

    /** Copies an element to the others of the range that it starts, which is within bounds. */
    @Intrinsic public static native void repeatElement(Object[] a, int from, int count);

    @Intrinsic public static native Object loadElement(Object[] a, int index);
    @Intrinsic public static native void storeElement(Object[] a, int index, Object value);
    @Intrinsic public static native Object exchangeElement(Object[] a, int index, Object expected, Object value);
    @Op("load.atomic") public static native int loadElement(int[] a, int index);
    @Op("load.atomic") public static native long loadElement(long[] a, int index);
    @Op("compare_exchange") public static native byte exchange(byte[] a, int index, byte expected, byte value);
    @Op("compare_exchange") public static native char exchange(char[] a, int index, char expected, char value);
    @Op("compare_exchange") public static native short exchange(short[] a, int index, short expected, short value);
    @Op("compare_exchange") public static native int exchange(int[] a, int index, int expected, int value);
    @Op("compare_exchange") public static native long exchange(long[] a, int index, long expected, long value);

    // Atomic accesses to a field that Lookups.fieldOffset has exposed, by its number.
    @Intrinsic public static native long loadBits(Object holder, int field);
    @Intrinsic public static native void storeBits(Object holder, int field, long bits);
    @Intrinsic public static native long exchangeBits(Object holder, int field, long expected, long bits);
    @Intrinsic public static native Object loadReference(Object holder, int field);
    @Intrinsic public static native void storeReference(Object holder, int field, Object value);
    @Intrinsic public static native Object exchangeReference(Object holder, int field, Object expected, Object value);
    // These two need not be atomic.
    @Intrinsic public static native void putBits(Object holder, int field, long bits);
    @Intrinsic public static native void putReference(Object holder, int field, Object value);

    @Intrinsic public static native Weak newWeak(Object target);
    /** Gives null at build time. */
    @Intrinsic public static native Weak newSoft(Object target);
    @Intrinsic public static native Object getWeak(Weak weak);

    // Atomic accesses to Header.word.
    @Intrinsic public static native int loadWord(Object object);
    @Intrinsic public static native int exchangeWord(Object object, int expected, int value);

    /** Every string literal that the program has, as a table for {@link InternedStrings}. */
    @Intrinsic public static native String[] literals();

    /** The messages for null operands, in UTF-8. A byte of -1 ends each. */
    @Intrinsic public static native byte[] nullMessages();

    /** The classes that can be looked up, sorted by name. */
    @Intrinsic public static native Class<?>[] classes();

    /** The sorted hashes of the names of the classes that the JVM would find. */
    @Intrinsic public static native int[] knownClasses();

    /** The proxy classes, those with the fewest interfaces first. */
    @Intrinsic public static native Class<?>[] proxies();

    /** Each resource's name, and then its bytes or null if they were left out. */
    @Intrinsic public static native Object[] resources();

    /** Initialises a class, allocates an object or calls a method, by the number that the build gave it. */
    @Intrinsic public static native Object perform(Object receiver, int number, Object[] arguments);

    @Op("thread.number") public static native int threadNumber();
    @Op("collect") public static native void collect();
    @Op("fence") public static native void fence();
    @Op("stack.capture") public static native int captureStack(long[] addresses);

    // Ranges must be within bounds. An offset or a size that is a long counts bytes.
    @Op("array.copy") public static native void copy(boolean[] a, int from, boolean[] b, int to, int count);
    @Op("array.copy") public static native void copy(byte[] a, int from, byte[] b, int to, int count);
    @Op("array.copy") public static native void copy(char[] a, int from, char[] b, int to, int count);
    @Op("array.copy") public static native void copy(short[] a, int from, short[] b, int to, int count);
    @Op("array.copy") public static native void copy(int[] a, int from, int[] b, int to, int count);
    @Op("array.copy") public static native void copy(long[] a, int from, long[] b, int to, int count);
    @Op("array.copy") public static native void copy(float[] a, int from, float[] b, int to, int count);
    @Op("array.copy") public static native void copy(double[] a, int from, double[] b, int to, int count);
    @Op("array.fill") public static native void fill(boolean[] a, int from, int count, boolean value);
    @Op("array.fill") public static native void fill(byte[] a, int from, int count, byte value);
    @Op("array.fill") public static native void fill(char[] a, int from, int count, char value);
    @Op("array.fill") public static native void fill(short[] a, int from, int count, short value);
    @Op("array.fill") public static native void fill(int[] a, int from, int count, int value);
    @Op("array.fill") public static native void fill(long[] a, int from, int count, long value);
    @Op("array.fill") public static native void fill(float[] a, int from, int count, float value);
    @Op("array.fill") public static native void fill(double[] a, int from, int count, double value);
    @Op("array.mismatch") public static native long mismatch(boolean[] a, long from, boolean[] b, long to, long size);
    @Op("array.mismatch") public static native long mismatch(byte[] a, long from, byte[] b, long to, long size);
    @Op("array.mismatch") public static native long mismatch(char[] a, long from, char[] b, long to, long size);
    @Op("array.mismatch") public static native long mismatch(short[] a, long from, short[] b, long to, long size);
    @Op("array.mismatch") public static native long mismatch(int[] a, long from, int[] b, long to, long size);
    @Op("array.mismatch") public static native long mismatch(long[] a, long from, long[] b, long to, long size);
    @Op("array.mismatch") public static native long mismatch(float[] a, long from, float[] b, long to, long size);
    @Op("array.mismatch") public static native long mismatch(double[] a, long from, double[] b, long to, long size);
    @Op("array.to_raw") public static native void toRaw(boolean[] a, long offset, long address, long size);
    @Op("array.to_raw") public static native void toRaw(byte[] a, long offset, long address, long size);
    @Op("array.to_raw") public static native void toRaw(char[] a, long offset, long address, long size);
    @Op("array.to_raw") public static native void toRaw(short[] a, long offset, long address, long size);
    @Op("array.to_raw") public static native void toRaw(int[] a, long offset, long address, long size);
    @Op("array.to_raw") public static native void toRaw(long[] a, long offset, long address, long size);
    @Op("array.to_raw") public static native void toRaw(float[] a, long offset, long address, long size);
    @Op("array.to_raw") public static native void toRaw(double[] a, long offset, long address, long size);
    @Op("array.from_raw") public static native void fromRaw(boolean[] a, long offset, long address, long size);
    @Op("array.from_raw") public static native void fromRaw(byte[] a, long offset, long address, long size);
    @Op("array.from_raw") public static native void fromRaw(char[] a, long offset, long address, long size);
    @Op("array.from_raw") public static native void fromRaw(short[] a, long offset, long address, long size);
    @Op("array.from_raw") public static native void fromRaw(int[] a, long offset, long address, long size);
    @Op("array.from_raw") public static native void fromRaw(long[] a, long offset, long address, long size);
    @Op("array.from_raw") public static native void fromRaw(float[] a, long offset, long address, long size);
    @Op("array.from_raw") public static native void fromRaw(double[] a, long offset, long address, long size);
    @Op("array.read") public static native byte readByte(byte[] a, long offset);
    @Op("array.read") public static native short readShort(byte[] a, long offset);
    @Op("array.read") public static native int readInt(byte[] a, long offset);
    @Op("array.read") public static native long readLong(byte[] a, long offset);
    @Op("array.write") public static native void write(byte[] a, long offset, byte value);
    @Op("array.write") public static native void write(byte[] a, long offset, short value);
    @Op("array.write") public static native void write(byte[] a, long offset, int value);
    @Op("array.write") public static native void write(byte[] a, long offset, long value);
    @Op("raw.load") public static native byte loadByte(long address);
    @Op("raw.load") public static native short loadShort(long address);
    @Op("raw.load") public static native int loadInt(long address);
    @Op("raw.load") public static native long loadLong(long address);
    @Op("raw.store") public static native void store(long address, byte value);
    @Op("raw.store") public static native void store(long address, short value);
    @Op("raw.store") public static native void store(long address, int value);
    @Op("raw.store") public static native void store(long address, long value);
}
