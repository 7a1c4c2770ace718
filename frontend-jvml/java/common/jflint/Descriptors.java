package jflint;

import java.io.FileDescriptor;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.Objects;

/** The system calls behind {@code java.io}'s streams. */
@Replaces("java.io.FileDescriptor")
public final class Descriptors {
    public static final int READ = 0;
    public static final int WRITE = 1;
    public static final int READ_WRITE = 2;
    public static final int CREATE = 0100;
    public static final int EXCLUSIVE = 0200;
    public static final int TRUNCATE = 01000;
    public static final int APPEND = 02000;
    public static final int SYNC = 04010000;
    public static final int SEEK_SET = 0;
    public static final int SEEK_CURRENT = 1;
    private static final int CHUNK = 1 << 20;
    private static final int EISDIR = 21;
    private static final long FIONREAD = 0x541b;

    @Original public int fd;
    @Original boolean append;

    @Added @C("jflint_open") public static native int open(long path, int flags, int mode);
    @Added @C public static native long read(int descriptor, long buffer, long size);
    @Added @C public static native long write(int descriptor, long buffer, long size);
    @Added @C public static native long lseek(int descriptor, long offset, int whence);
    @Added @C public static native int close(int descriptor);
    @Added @C public static native int dup2(int from, int to);
    @Added @C public static native int fsync(int descriptor);
    @Added @C public static native int ftruncate(int descriptor, long size);
    @Added @C("jflint_java_ioctl") public static native int ioctl(int descriptor, long request, long argument);

    @Added
    public static Descriptors of(FileDescriptor descriptor) {
        return (Descriptors) (Object) descriptor;
    }

    static long getHandle(int descriptor) {
        return -1;
    }

    static boolean getAppend(int descriptor) {
        return false;
    }

    @Added
    private int descriptor() throws IOException {
        if (fd == -1) {
            throw new IOException("Stream Closed");
        }
        return fd;
    }

    @Added
    private static long checked(long result) throws IOException {
        if (result < 0) {
            throw new IOException(Libc.lastError());
        }
        return result;
    }

    @Added
    public void open(String name, int flags) throws FileNotFoundException {
        long path = Libc.copy(name);
        int opened = open(path, flags, 0666);
        int error = Libc.errno();
        Libc.free(path);
        if (opened >= 0 && Stat.of(opened).isDirectory()) {
            close(opened);
            opened = -1;
            error = EISDIR;
        }
        if (opened < 0) {
            throw new FileNotFoundException(name + " (" + Libc.latin1(Libc.strerror(error)) + ")");
        }
        fd = opened;
        append = (flags & APPEND) != 0;
    }

    /** A standard stream is pointed at /dev/null, so that no later file takes its number. */
    void close0() throws IOException {
        int closed = fd;
        fd = -1;
        if (closed > 2) {
            checked(close(closed));
        } else if (closed >= 0) {
            long path = Libc.copy("/dev/null");
            int nothing = open(path, WRITE, 0);
            Libc.free(path);
            dup2(nothing, closed);
            close(nothing);
        }
    }

    void sync() throws java.io.SyncFailedException {
        if (fsync(fd) < 0) {
            throw new java.io.SyncFailedException("sync failed");
        }
    }

    @Added
    private static void checkRange(byte[] bytes, int offset, int length) {
        if ((offset | length) < 0 || Objects.requireNonNull(bytes).length - offset < length) {
            throw new IndexOutOfBoundsException();
        }
    }

    @Added
    public int readByte() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Added
    public int read(byte[] bytes, int offset, int length) throws IOException {
        checkRange(bytes, offset, length);
        if (length == 0) {
            return 0;
        }
        long buffer = Libc.allocate(length);
        try {
            long count;
            do {
                count = read(descriptor(), buffer, length);
            } while (count < 0 && Libc.errno() == Libc.EINTR);
            Machine.fromRaw(bytes, offset, buffer, checked(count));
            return count == 0 ? -1 : (int) count;
        } finally {
            Libc.free(buffer);
        }
    }

    @Added
    public void write(byte[] bytes, int offset, int length) throws IOException {
        checkRange(bytes, offset, length);
        long buffer = Libc.allocate(Math.min(length, CHUNK));
        try {
            while (length > 0) {
                Machine.toRaw(bytes, offset, buffer, Math.min(length, CHUNK));
                long count = write(descriptor(), buffer, Math.min(length, CHUNK));
                if (count >= 0 || Libc.errno() != Libc.EINTR) {
                    offset += (int) checked(count);
                    length -= (int) count;
                }
            }
        } finally {
            Libc.free(buffer);
        }
    }

    @Added
    public long seek(long offset, int whence) throws IOException {
        return checked(lseek(descriptor(), offset, whence));
    }

    /** Zero for a pipe or a terminal, as for their length. */
    @Added
    public long position() throws IOException {
        return Math.max(0, lseek(descriptor(), 0, SEEK_CURRENT));
    }

    @Added
    public long length() throws IOException {
        return Stat.of(descriptor()).size;
    }

    @Added
    public void setLength(long length) throws IOException {
        checked(ftruncate(descriptor(), length));
        seek(Math.min(position(), length), SEEK_SET);
    }

    @Added
    public int available() throws IOException {
        Stat stat = Stat.of(descriptor());
        if (stat.isRegular()) {
            return (int) Math.max(0, Math.min(stat.size - position(), Integer.MAX_VALUE));
        }
        long count = Libc.allocate(Integer.BYTES);
        int waiting = ioctl(fd, FIONREAD, count) < 0 ? 0 : Machine.loadInt(count);
        Libc.free(count);
        return waiting;
    }
}
