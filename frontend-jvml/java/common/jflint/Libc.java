package jflint;

import java.nio.charset.Charset;
import sun.nio.cs.ISO_8859_1;

/** The C library and the runtime. The constants here are the same on every Linux target. */
public final class Libc {
    public static final int CLOCK_REALTIME = 0;
    public static final int CLOCK_MONOTONIC = 1;
    public static final int EINTR = 4;

    private Libc() {}

    @C("jflint_argc") public static native int argc();
    @C("jflint_argv") public static native long argv(int index);
    @C("jflint_errno") public static native int errno();
    @C("jflint_exit") public static native void exit(int status);
    @C("jflint_heap_limit") public static native long heapLimit();
    @C("jflint_heap_size") public static native long heapSize();
    @C("jflint_heap_used") public static native long heapUsed();
    @C("jflint_clock") public static native long nanoseconds(int clock);
    @C("jflint_java_processors") public static native int processors();
    @C("jflint_java_environment") public static native long environment();

    @C public static native long malloc(long size);
    @C public static native long realloc(long address, long size);
    @C public static native void free(long address);
    @C public static native long memmove(long to, long from, long size);
    @C public static native long memset(long to, int value, long size);
    @C public static native long strlen(long string);
    @C public static native long strerror(int error);
    @C public static native long signal(int number, long handler);
    @C public static native int getpagesize();
    @C public static native int getuid();
    @C public static native int geteuid();
    @C public static native int getgid();
    @C public static native int getegid();

    public static long allocate(long size) {
        long address = malloc(Math.max(size, 1));
        if (address == 0) {
            throw new OutOfMemoryError("Unable to allocate " + size + " bytes");
        }
        return address;
    }

    /** The bytes of a C string. */
    public static byte[] bytes(long string) {
        return bytes(string, (int) strlen(string));
    }

    public static byte[] bytes(long address, int length) {
        byte[] bytes = new byte[length];
        Machine.fromRaw(bytes, 0, address, length);
        return bytes;
    }

    /** A C string in the platform's encoding; null for null. */
    public static String string(long string) {
        return string(string, SystemProperties.nativeCharset());
    }

    public static String latin1(long string) {
        return string(string, ISO_8859_1.INSTANCE);
    }

    public static String string(long string, Charset charset) {
        return string == 0 ? null : new String(bytes(string), charset);
    }

    /** A new C string, which the caller frees. */
    public static long copy(byte[] bytes) {
        long string = allocate(bytes.length + 1L);
        Machine.toRaw(bytes, 0, string, bytes.length);
        Machine.store(string + bytes.length, (byte) 0);
        return string;
    }

    public static long copy(String text) {
        return copy(text.getBytes(SystemProperties.nativeCharset()));
    }

    /** The description of {@code errno}. */
    public static String lastError() {
        return latin1(strerror(errno()));
    }
}
