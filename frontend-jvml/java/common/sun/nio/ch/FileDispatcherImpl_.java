package sun.nio.ch;

import java.io.FileDescriptor;
import java.io.IOException;
import jflint.Added;
import jflint.Before;
import jflint.C;
import jflint.Descriptors;
import jflint.Libc;
import jflint.Named;
import jflint.Posix;
import jflint.Replaces;
import jflint.Scratch;
import jflint.Since;
import jflint.Stat;
import static sun.nio.ch.Calls.number;
import static sun.nio.ch.Calls.received;
import static sun.nio.ch.Calls.status;

@Replaces("sun.nio.ch.FileDispatcherImpl")
@Named(value = "sun.nio.ch.UnixFileDispatcherImpl", since = 25)
final class FileDispatcherImpl_ {
    // The commands of fcntl, and the kinds of lock.
    private static final int TRY_LOCK = 6;
    private static final int AWAIT_LOCK = 7;
    private static final short SHARED = 0;
    private static final short EXCLUSIVE = 1;
    private static final short UNLOCKED = 2;

    @Replaces("sun.nio.ch.FileDispatcherImpl")
    @Named(value = "sun.nio.ch.UnixDispatcher", since = 25)
    static final class Closing {
        static void init() {}
        static void close0(FileDescriptor file) throws IOException { Calls.close(number(file)); }
        static void preClose0(FileDescriptor file) throws IOException { Calls.detach(file); }
    }

    @Added @C private static native long pread(int file, long buffer, long size, long position);
    @Added @C private static native long pwrite(int file, long buffer, long size, long position);

    static int read0(FileDescriptor file, long to, int size) throws IOException { return (int) received(Descriptors.read(number(file), to, size)); }
    static int pread0(FileDescriptor file, long to, int size, long at) throws IOException { return (int) received(pread(number(file), to, size, at)); }
    static long readv0(FileDescriptor file, long to, int count) throws IOException { return received(Calls.readv(number(file), to, count)); }
    static int write0(FileDescriptor file, long from, int size) throws IOException { return (int) status(Descriptors.write(number(file), from, size)); }
    static int pwrite0(FileDescriptor file, long from, int size, long at) throws IOException { return (int) status(pwrite(number(file), from, size, at)); }
    static long writev0(FileDescriptor file, long from, int count) throws IOException { return status(Calls.writev(number(file), from, count)); }
    static int force0(FileDescriptor file, boolean metadata) throws IOException { return (int) status(Descriptors.fsync(number(file))); }
    static int truncate0(FileDescriptor file, long size) throws IOException { return (int) status(Descriptors.ftruncate(number(file), size)); }
    static long size0(FileDescriptor file) throws IOException { return Descriptors.of(file).length(); }
    static void closeIntFD(int file) throws IOException { Calls.close(file); }

    @Before(25) static boolean canTransferToFromOverlappedMap0() { return true; }
    @Before(25) static void dup0(FileDescriptor from, FileDescriptor to) throws IOException { status(Descriptors.dup2(number(from), number(to))); }
    @Since(25) static int available0(FileDescriptor file) throws IOException { return Descriptors.of(file).available(); }

    @Since(25)
    static boolean isOther0(FileDescriptor file) {
        Stat stat = Stat.of(number(file));
        return !stat.isRegular() && !stat.isDirectory();
    }

    static long seek0(FileDescriptor file, long offset) throws IOException {
        return Descriptors.of(file).seek(Math.max(offset, 0), offset < 0 ? Descriptors.SEEK_CURRENT : Descriptors.SEEK_SET);
    }

    @Added
    private static int lock(FileDescriptor file, int command, short kind, long start, long size) {
        try (Scratch range = new Scratch(32)) {
            range.putShort(0, kind).putShort(2, Descriptors.SEEK_SET).putLong(8, start).putLong(16, size == Long.MAX_VALUE ? 0 : size);
            return Calls.fcntl(number(file), command, range.address);
        }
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
