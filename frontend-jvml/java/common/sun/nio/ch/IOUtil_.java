package sun.nio.ch;

import java.io.FileDescriptor;
import java.io.IOException;
import jflint.Added;
import jflint.Before;
import jflint.C;
import jflint.Descriptors;
import jflint.Named;
import jflint.Original;
import jflint.Replaces;
import jflint.Scratch;
import jflint.Since;
import jflint.Stat;
import jflint.Varies;
import static sun.nio.ch.Calls.status;

@Replaces("sun.nio.ch.IOUtil")
final class IOUtil_ {
    private static final int O_NONBLOCK = 04000;
    private static final int RLIMIT_NOFILE = 7;

    /** Closing a channel signals the threads that are blocked on it. */
    @Replaces("sun.nio.ch.NativeThread")
    static final class NativeThreads {
        @Added @C private static native long pthread_self();
        @Added @C("jflint_java_interrupt") private static native void interrupt(long thread);

        static void init() {}
        @Named(value = "current0", since = 25) static long current() { return pthread_self(); }
        @Named(value = "signal0", since = 25) static void signal(long thread) { interrupt(thread); }
        @Varies static boolean supportPendingSignals0() { return false; }
    }

    @Replaces("sun.nio.ch.FileKey")
    static final class Key {
        @Original long st_dev, st_ino;

        @Before(25)
        void init(FileDescriptor file) {
            Stat stat = Stat.of(fdVal(file));
            st_dev = stat.device;
            st_ino = stat.inode;
        }

        @Since(25)
        static void init(FileDescriptor file, long[] key) {
            Stat stat = Stat.of(fdVal(file));
            key[0] = stat.device;
            key[1] = stat.inode;
        }
    }

    @Added @C private static native int pipe2(long pair, int flags);
    @Added @C private static native int getrlimit(int resource, long limits);

    static int fdVal(FileDescriptor file) { return Calls.number(file); }
    static void setfdVal(FileDescriptor file, int number) { Descriptors.of(file).fd = number; }
    static void configureBlocking(FileDescriptor file, boolean blocking) throws IOException { status(Calls.setBlocking(fdVal(file), blocking)); }
    static int iovMax() { return 1024; }
    @Since(25) static long writevMax() { return Integer.MAX_VALUE; }

    static int fdLimit() {
        try (Scratch limits = new Scratch(16)) {
            getrlimit(RLIMIT_NOFILE, limits.address);
            return limits.getLong(8) >>> 31 == 0 ? limits.getInt(8) : Integer.MAX_VALUE;
        }
    }

    /** The end for reading is in the upper half. */
    static long makePipe(boolean blocking) throws IOException {
        try (Scratch pair = new Scratch(8)) {
            status(pipe2(pair.address, blocking ? 0 : O_NONBLOCK));
            return (long) pair.getInt(0) << 32 | pair.getInt(4);
        }
    }

    static int write1(int file, byte value) throws IOException {
        try (Scratch one = new Scratch(new byte[] {value})) {
            return (int) status(Descriptors.write(file, one.address, 1));
        }
    }

    static int drain1(int file) throws IOException {
        try (Scratch one = new Scratch(1)) {
            int count = (int) status(Descriptors.read(file, one.address, 1));
            return count == IOStatus.UNAVAILABLE ? 0 : count;
        }
    }

    static boolean drain(int file) throws IOException {
        try (Scratch buffer = new Scratch(128)) {
            boolean any = false;
            while (status(Descriptors.read(file, buffer.address, 128)) > 0) {
                any = true;
            }
            return any;
        }
    }
}
