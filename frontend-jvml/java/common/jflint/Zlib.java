package jflint;

/**
 * A stream of the system's zlib, which is loaded when it is first used. Debian's JDK uses it too, so
 * compressed bytes are the same.
 */
public final class Zlib {
    public static final int STREAM_END = 1;
    public static final int NEED_DICTIONARY = 2;
    public static final int DATA_ERROR = -3;
    public static final int BUFFER_ERROR = -5;
    // The fields of z_stream.
    private static final int NEXT_IN = 0;
    private static final int AVAILABLE_IN = 8;
    private static final int NEXT_OUT = 24;
    private static final int AVAILABLE_OUT = 32;
    private static final int MESSAGE = 48;
    private static final int ADLER = 96;
    private static final int SIZE = 112;
    private static final int LAZY = 1;
    /** An array is passed in pieces of this size at most, as each is copied. */
    private static final int PIECE = 1 << 16;

    private static long library;

    private Zlib() {}

    @C private static native long dlopen(long name, int flags);
    @C private static native long dlsym(long library, long name);
    @C("jflint_java_call") private static native int call(long function, long a, long b, long c, long d, long e, long f, long g, long h);

    private static long function(String name) {
        long text = Libc.copy(library == 0 ? "libz.so.1" : name);
        long found = library == 0 ? dlopen(text, LAZY) : dlsym(library, text);
        Libc.free(text);
        if (found == 0) {
            throw new UnsatisfiedLinkError("java.util.zip needs the system's libz.so.1");
        }
        if (library != 0) {
            return found;
        }
        library = found;
        return function(name);
    }

    public static int call(String name, long stream, long a, long b) {
        return call(function(name), stream, a, b, 0, 0, 0, 0, 0);
    }

    /** A stream that compresses at a level, or that restores if {@code deflating} is false. */
    public static long open(boolean deflating, int level, int strategy, boolean raw) {
        long stream = Libc.memset(Libc.allocate(SIZE), 0, SIZE);
        long version = Libc.copy("1");
        int window = raw ? -15 : 15;
        int status = deflating
                ? call(function("deflateInit2_"), stream, level, 8, window, 8, strategy, version, SIZE)
                : call(function("inflateInit2_"), stream, window, version, SIZE, 0, 0, 0, 0);
        Libc.free(version);
        if (status != 0) {
            Libc.free(stream);
            throw new IllegalArgumentException();
        }
        return stream;
    }

    public static void setDictionary(String function, long stream, Object base, long offset, int length) {
        long buffer = Libc.allocate(length);
        Memory.copy(base, offset, null, buffer, length);
        int status = call(function, stream, buffer, length);
        Libc.free(buffer);
        if (status != 0) {
            throw new IllegalArgumentException(message(stream));
        }
    }

    public static String message(long stream) {
        return Libc.latin1(Machine.loadLong(stream + MESSAGE));
    }

    public static int adler(long stream) {
        return Machine.loadInt(stream + ADLER);
    }

    /** Bytes in an array, or at an address if that is null. */
    public record Span(byte[] array, long start, int length) {
        long offset(int skipped) {
            return start + skipped + (array == null ? 0 : Memory.ARRAY_BASE);
        }
    }

    public record Progress(int status, int read, int written) {
        /** The counts as the JDK's classes take them. */
        public long packed(boolean first, boolean second) {
            return read | (long) written << 31 | (first ? 1L << 62 : 0) | (second ? 1L << 63 : 0);
        }
    }

    /** Calls a function until it stops. {@code last} is its argument once it has been given all the input. */
    public static Progress run(String name, long stream, Span input, Span output, int earlier, int last, int second) {
        long function = function(name);
        long from = Libc.allocate(2 * PIECE);
        long to = from + PIECE;
        for (int read = 0, written = 0; ; ) {
            int given = Math.min(input.length - read, PIECE);
            int room = Math.min(output.length - written, PIECE);
            Memory.copy(input.array, input.offset(read), null, from, given);
            Machine.store(stream + NEXT_IN, from);
            Machine.store(stream + AVAILABLE_IN, given);
            Machine.store(stream + NEXT_OUT, to);
            Machine.store(stream + AVAILABLE_OUT, room);
            int status = call(function, stream, read + given == input.length ? last : earlier, second, 0, 0, 0, 0, 0);
            int taken = given - Machine.loadInt(stream + AVAILABLE_IN);
            int made = room - Machine.loadInt(stream + AVAILABLE_OUT);
            Memory.copy(null, to, output.array, output.offset(written), made);
            read += taken;
            written += made;
            if (status != 0 || written == output.length || made < room && (read == input.length || taken == 0)) {
                Libc.free(from);
                return new Progress(status, read, written);
            }
        }
    }
}
