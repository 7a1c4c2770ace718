package sun.nio.ch;

import java.io.FileDescriptor;
import java.io.IOException;
import java.net.BindException;
import java.net.ConnectException;
import java.net.NoRouteToHostException;
import java.net.SocketException;
import jflint.C;
import jflint.Descriptors;
import jflint.Libc;
import jflint.Posix;
import jflint.Scratch;

/** The system calls on sockets of any family, and the exceptions that their errors become. */
public final class SocketCalls {
    public static final int AF_INET = 2;
    public static final int AF_INET6 = 10;
    static final int SOCK_DGRAM = 2;
    public static final int SOL_SOCKET = 1;
    static final int SO_ERROR = 4;

    static final int ECONNABORTED = 103;
    static final int ECONNRESET = 104;
    static final int ENOTCONN = 107;
    static final int ECONNREFUSED = 111;
    private static final int EADDRINUSE = 98;
    private static final int EADDRNOTAVAIL = 99;
    private static final int ETIMEDOUT = 110;
    private static final int EHOSTUNREACH = 113;
    private static final int EINPROGRESS = 115;

    private SocketCalls() {}

    @C public static native int socket(int family, int type, int protocol);
    @C static native int bind(int socket, long address, int size);
    @C static native int connect(int socket, long address, int size);
    @C static native int getsockname(int socket, long address, long size);
    @C static native int getpeername(int socket, long address, long size);
    @C public static native int getsockopt(int socket, int level, int option, long value, long size);
    @C static native int setsockopt(int socket, int level, int option, long value, int size);
    @C static native long sendto(int socket, long data, long size, int flags, long address, int addressSize);
    @C static native long recvfrom(int socket, long data, long size, int flags, long address, long addressSize);
    @C private static native int accept(int socket, long address, long size);

    static SocketException failure(int error) {
        String message = Libc.latin1(Libc.strerror(error));
        return switch (error) {
            case ECONNREFUSED, ETIMEDOUT, ENOTCONN -> new ConnectException(message);
            case EHOSTUNREACH -> new NoRouteToHostException(message);
            case EADDRINUSE, EADDRNOTAVAIL, Posix.EACCES -> new BindException(message);
            default -> new SocketException(message);
        };
    }

    public static int checked(long result) throws SocketException {
        if (result < 0) {
            throw failure(Libc.errno());
        }
        return (int) result;
    }

    /** 1 once connected, or an {@link IOStatus}. */
    static int connect(FileDescriptor socket, RawAddress peer) throws IOException {
        if (connect(Calls.number(socket), peer.address(), peer.size()) == 0) {
            return 1;
        }
        return Libc.errno() == EINPROGRESS ? IOStatus.UNAVAILABLE : Libc.errno() == Libc.EINTR ? IOStatus.INTERRUPTED : checked(-1);
    }

    /** 1 with a new connection, or an {@link IOStatus}. */
    static int accept(FileDescriptor listener, FileDescriptor connection, RawAddress peer) throws IOException {
        int accepted;
        do {
            accepted = accept(Calls.number(listener), peer.address(), peer.sizeAddress());
        } while (accepted < 0 && Libc.errno() == ECONNABORTED);
        if (accepted < 0) {
            return (int) Calls.status(accepted);
        }
        Descriptors.of(connection).fd = accepted;
        return 1;
    }

    public static int option(int socket, int level, int option) throws SocketException {
        try (Scratch value = new Scratch(8)) {
            checked(getsockopt(socket, level, option, value.address, value.put(4, 4).address + 4));
            return value.getInt(0);
        }
    }

    /** Negative if it fails. */
    public static int setOption(int socket, int level, int option, int number) {
        try (Scratch value = new Scratch(4)) {
            return setsockopt(socket, level, option, value.put(0, number).address, 4);
        }
    }

    /** Throws the error that a connection made in the background has ended with. */
    static void checkConnected(int socket) throws SocketException {
        int error = option(socket, SOL_SOCKET, SO_ERROR);
        if (error != 0) {
            throw failure(error);
        }
    }
}
