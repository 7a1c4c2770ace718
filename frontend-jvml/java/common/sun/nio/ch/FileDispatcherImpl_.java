package sun.nio.ch;

import java.io.FileDescriptor;
import java.io.IOException;
import jflint.Added;
import jflint.C;
import jflint.Descriptors;
import jflint.Libc;
import jflint.Machine;
import jflint.Posix;
import jflint.Replaces;

@Replaces("sun.nio.ch.FileDispatcherImpl")
final class FileDispatcherImpl_ {
    // The commands of fcntl, and the kinds of lock.
    private static final int TRY_LOCK = 6;
    private static final int AWAIT_LOCK = 7;
    private static final short SHARED = 0;
    private static final short EXCLUSIVE = 1;
    private static final short UNLOCKED = 2;

    @Added @C private static native long pread(int file, long buffer, long size, long position);
    @Added @C private static native long pwrite(int file, long buffer, long size, long position);
    @Added @C private static native long readv(int file, long vectors, int count);
    @Added @C private static native long writev(int file, long vectors, int count);
    @Added @C("jflint_java_fcntl") private static native int fcntl(int file, int command, long argument);

    @Added
    private static long status(long result) throws IOException {
        if (result < 0 && Libc.errno() != Libc.EINTR && Libc.errno() != Posix.EAGAIN) {
            throw new IOException(Libc.lastError());
        }
        return result >= 0 ? result : Libc.errno() == Libc.EINTR ? IOStatus.INTERRUPTED : IOStatus.UNAVAILABLE;
    }

    @Added
    private static long received(long result) throws IOException {
        return result == 0 ? IOStatus.EOF : status(result);
    }

    @Added
    private static int number(FileDescriptor file) {
        return Descriptors.of(file).fd;
    }

    static void init() {}
    static int read0(FileDescriptor file, long to, int size) throws IOException { return (int) received(Descriptors.read(number(file), to, size)); }
    static int pread0(FileDescriptor file, long to, int size, long at) throws IOException { return (int) received(pread(number(file), to, size, at)); }
    static long readv0(FileDescriptor file, long to, int count) throws IOException { return received(readv(number(file), to, count)); }
    static int write0(FileDescriptor file, long from, int size) throws IOException { return (int) status(Descriptors.write(number(file), from, size)); }
    static int pwrite0(FileDescriptor file, long from, int size, long at) throws IOException { return (int) status(pwrite(number(file), from, size, at)); }
    static long writev0(FileDescriptor file, long from, int count) throws IOException { return status(writev(number(file), from, count)); }
    static int force0(FileDescriptor file, boolean metadata) throws IOException { return (int) status(Descriptors.fsync(number(file))); }
    static int truncate0(FileDescriptor file, long size) throws IOException { return (int) status(Descriptors.ftruncate(number(file), size)); }
    static long size0(FileDescriptor file) throws IOException { return Descriptors.of(file).length(); }
    static void close0(FileDescriptor file) throws IOException { closeIntFD(number(file)); }
    static void closeIntFD(int file) throws IOException { status(file < 0 ? 0 : Descriptors.close(file)); }
    static boolean canTransferToFromOverlappedMap0() { return true; }

    static long seek0(FileDescriptor file, long offset) throws IOException {
        return Descriptors.of(file).seek(Math.max(offset, 0), offset < 0 ? Descriptors.SEEK_CURRENT : Descriptors.SEEK_SET);
    }

    @Added
    private static int lock(FileDescriptor file, int command, short kind, long start, long size) {
        long range = Libc.allocate(32);
        Machine.store(range, kind);
        Machine.store(range + 2, (short) Descriptors.SEEK_SET);
        Machine.store(range + 8, start);
        Machine.store(range + 16, size == Long.MAX_VALUE ? 0 : size);
        int result = fcntl(number(file), command, range);
        Libc.free(range);
        return result;
    }

    static int lock0(FileDescriptor file, boolean blocking, long start, long size, boolean shared) throws IOException {
        int result = lock(file, blocking ? AWAIT_LOCK : TRY_LOCK, shared ? SHARED : EXCLUSIVE, start, size);
        if (result < 0 && !blocking && (Libc.errno() == Posix.EAGAIN || Libc.errno() == Posix.EACCES)) {
            return FileDispatcher.NO_LOCK;
        }
        return status(result) < 0 ? FileDispatcher.INTERRUPTED : FileDispatcher.LOCKED;
    }

    static void release0(FileDescriptor file, long start, long size) throws IOException {
        status(lock(file, TRY_LOCK, UNLOCKED, start, size));
    }
}
