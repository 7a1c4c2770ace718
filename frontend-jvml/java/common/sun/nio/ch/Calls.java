package sun.nio.ch;

import java.io.FileDescriptor;
import java.io.IOException;
import jflint.C;
import jflint.Descriptors;
import jflint.Libc;
import jflint.Posix;
import jflint.Scratch;

/** The system calls that files, pipes and sockets share, and how their results become an {@link IOStatus}. */
public final class Calls {
    public static final int AF_UNIX = 1;
    public static final int SOCK_STREAM = 1;
    public static final int POLLIN = 1;
    static final int POLLOUT = 4;
    static final int POLLERR = 8;
    static final int POLLHUP = 16;
    static final int POLLNVAL = 32;

    private static final int F_GETFL = 3;
    private static final int F_SETFL = 4;
    private static final int O_NONBLOCK = 04000;

    private Calls() {}

    @C static native long readv(int file, long vectors, int count);
    @C static native long writev(int file, long vectors, int count);
    @C public static native int poll(long files, long count, int milliseconds);
    @C("jflint_java_fcntl") static native int fcntl(int file, int command, long argument);

    static int number(FileDescriptor file) {
        return Descriptors.of(file).fd;
    }

    /** Whether the last call failed only because it would have had to wait, or was interrupted. */
    static boolean isTransient() {
        return Libc.errno() == Libc.EINTR || Libc.errno() == Posix.EAGAIN;
    }

    static long status(long result) throws IOException {
        if (result < 0 && !isTransient()) {
            throw new IOException(Libc.lastError());
        }
        return result >= 0 ? result : Libc.errno() == Libc.EINTR ? IOStatus.INTERRUPTED : IOStatus.UNAVAILABLE;
    }

    static long received(long result) throws IOException {
        return result == 0 ? IOStatus.EOF : status(result);
    }

    public static int setBlocking(int file, boolean blocking) {
        int flags = fcntl(file, F_GETFL, 0);
        return flags < 0 ? flags : fcntl(file, F_SETFL, blocking ? flags & ~O_NONBLOCK : flags | O_NONBLOCK);
    }

    static void close(int file) throws IOException {
        status(file < 0 ? 0 : Descriptors.close(file));
    }

    @C private static native int socketpair(int family, int type, int protocol, long pair);

    /**
     * Closes what a descriptor stands for but keeps its number taken, while other threads may still use it.
     * They find a socket whose peer has gone.
     */
    static void detach(FileDescriptor file) throws IOException {
        try (Scratch pair = new Scratch(8)) {
            status(socketpair(AF_UNIX, SOCK_STREAM, 0, pair.address));
            Descriptors.close(pair.getInt(4));
            int result = Descriptors.dup2(pair.getInt(0), number(file));
            Descriptors.close(pair.getInt(0));
            status(result);
        }
    }
}
