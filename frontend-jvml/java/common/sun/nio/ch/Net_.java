package sun.nio.ch;

import java.io.FileDescriptor;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import jflint.Added;
import jflint.C;
import jflint.Descriptors;
import jflint.Libc;
import jflint.Replaces;
import jflint.Scratch;
import jflint.Varies;
import static sun.nio.ch.Calls.number;
import static sun.nio.ch.SocketCalls.SOL_SOCKET;
import static sun.nio.ch.SocketCalls.checked;

/** Sockets of IPv4 and IPv6. */
@Replaces("sun.nio.ch.Net")
final class Net_ {
    private static final int SO_REUSEADDR = 2;
    private static final int SO_SNDBUF = 7;
    private static final int SO_RCVBUF = 8;
    private static final int SO_LINGER = 13;
    private static final int IPPROTO_IPV6 = 41;
    private static final int IPV6_V6ONLY = 26;
    private static final int MSG_OOB = 1;

    @Added @C private static native int listen(int socket, int backlog);
    @Added @C private static native int shutdown(int socket, int how);

    static boolean isIPv6Available0() { return java.net.Hosts.hasIPv6(); }
    static boolean isReusePortAvailable0() { return true; }
    static int isExclusiveBindAvailable() { return -1; }
    @Varies static boolean shouldShutdownWriteBeforeClose0() { return false; }
    static boolean shouldSetBothIPv4AndIPv6Options0() { return true; }
    static boolean canIPv6SocketJoinIPv4Group0() { return true; }
    static boolean canJoin6WithIPv4Group0() { return false; }
    static boolean canUseIPv6OptionsWithIPv4LocalAddress0() { return true; }

    static short pollinValue() { return Calls.POLLIN; }
    static short polloutValue() { return Calls.POLLOUT; }
    static short pollerrValue() { return Calls.POLLERR; }
    static short pollhupValue() { return Calls.POLLHUP; }
    static short pollnvalValue() { return Calls.POLLNVAL; }
    static short pollconnValue() { return Calls.POLLOUT; }

    static int socket0(boolean ipv6, boolean stream, boolean reuse, boolean fastLoopback) throws IOException {
        int family = ipv6 ? SocketCalls.AF_INET6 : SocketCalls.AF_INET;
        int socket = checked(SocketCalls.socket(family, stream ? Calls.SOCK_STREAM : SocketCalls.SOCK_DGRAM, 0));
        if (ipv6) {
            SocketCalls.setOption(socket, IPPROTO_IPV6, IPV6_V6ONLY, 0);
        }
        if (reuse) {
            SocketCalls.setOption(socket, SOL_SOCKET, SO_REUSEADDR, 1);
        }
        return socket;
    }

    static void bind0(FileDescriptor socket, boolean ipv6, boolean exclusive, InetAddress host, int port) throws IOException {
        try (RawAddress own = RawAddress.of(host, port, ipv6)) {
            checked(SocketCalls.bind(number(socket), own.address(), own.size()));
        }
    }

    static void listen(FileDescriptor socket, int backlog) throws IOException {
        checked(listen(number(socket), backlog));
    }

    static int connect0(boolean ipv6, FileDescriptor socket, InetAddress host, int port) throws IOException {
        try (RawAddress peer = RawAddress.of(host, port, ipv6)) {
            return SocketCalls.connect(socket, peer);
        }
    }

    static int accept(FileDescriptor listener, FileDescriptor connection, InetSocketAddress[] from) throws IOException {
        try (RawAddress peer = new RawAddress()) {
            int status = SocketCalls.accept(listener, connection, peer);
            from[0] = status > 0 ? new InetSocketAddress(RawAddress.host(peer.address(), null), peer.port()) : null;
            return status;
        }
    }

    /** Java numbers the directions as C does. */
    static void shutdown(FileDescriptor socket, int how) throws IOException {
        if (shutdown(number(socket), how) < 0 && Libc.errno() != SocketCalls.ENOTCONN) {
            checked(-1);
        }
    }

    @Added
    private static InetSocketAddress end(FileDescriptor socket, boolean local) throws IOException {
        try (RawAddress end = new RawAddress()) {
            checked(local ? SocketCalls.getsockname(number(socket), end.address(), end.sizeAddress())
                : SocketCalls.getpeername(number(socket), end.address(), end.sizeAddress()));
            return new InetSocketAddress(RawAddress.host(end.address(), null), end.port());
        }
    }

    static int localPort(FileDescriptor socket) throws IOException { return end(socket, true).getPort(); }
    static InetAddress localInetAddress(FileDescriptor socket) throws IOException { return end(socket, true).getAddress(); }
    static int remotePort(FileDescriptor socket) throws IOException { return end(socket, false).getPort(); }
    static InetAddress remoteInetAddress(FileDescriptor socket) throws IOException { return end(socket, false).getAddress(); }

    static int getIntOption0(FileDescriptor socket, boolean converted, int level, int option) throws IOException {
        if (level == SOL_SOCKET && option == SO_LINGER) {
            try (Scratch linger = new Scratch(12)) {
                checked(SocketCalls.getsockopt(number(socket), level, option, linger.address, linger.put(8, 8).address + 8));
                return linger.getInt(0) == 0 ? -1 : linger.getInt(4);
            }
        }
        // Linux doubles the size that a buffer is given.
        boolean isDoubled = converted && level == SOL_SOCKET && (option == SO_SNDBUF || option == SO_RCVBUF);
        return SocketCalls.option(number(socket), level, option) / (isDoubled ? 2 : 1);
    }

    static void setIntOption0(FileDescriptor socket, boolean converted, int level, int option, int value, boolean ipv6) throws IOException {
        if (level != SOL_SOCKET || option != SO_LINGER) {
            checked(SocketCalls.setOption(number(socket), level, option, value));
            return;
        }
        try (Scratch linger = new Scratch(8)) {
            linger.put(0, value < 0 ? 0 : 1).put(4, Math.max(value, 0));
            checked(SocketCalls.setsockopt(number(socket), level, option, linger.address, 8));
        }
    }

    /** The events that have come; none after a signal. */
    static int poll(FileDescriptor socket, int events, long milliseconds) throws IOException {
        try (Scratch entry = new Scratch(8)) {
            entry.put(0, number(socket)).putShort(4, events);
            int ready = Calls.poll(entry.address, 1, (int) Math.max(-1, Math.min(milliseconds, Integer.MAX_VALUE)));
            return ready < 0 && Libc.errno() == Libc.EINTR || checked(ready) == 0 ? 0 : entry.getShort(6);
        }
    }

    static boolean pollConnect(FileDescriptor socket, long milliseconds) throws IOException {
        int events = poll(socket, Calls.POLLOUT, milliseconds);
        if (events != 0) {
            SocketCalls.checkConnected(number(socket));
        }
        if ((events & Calls.POLLHUP) != 0) {
            throw SocketCalls.failure(SocketCalls.ENOTCONN);
        }
        return events != 0;
    }

    static int available(FileDescriptor socket) throws IOException {
        return Descriptors.of(socket).available();
    }

    static int sendOOB(FileDescriptor socket, byte urgent) throws IOException {
        try (Scratch data = new Scratch(new byte[] {urgent})) {
            return (int) Calls.status(SocketCalls.sendto(number(socket), data.address, 1, MSG_OOB, 0, 0));
        }
    }
}
