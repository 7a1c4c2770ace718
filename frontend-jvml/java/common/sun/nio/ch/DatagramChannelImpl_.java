package sun.nio.ch;

import java.io.FileDescriptor;
import java.io.IOException;
import jflint.Added;
import jflint.Descriptors;
import jflint.Libc;
import jflint.Replaces;
import jflint.Scratch;
import jflint.Since;
import static sun.nio.ch.Calls.number;

@Replaces("sun.nio.ch.DatagramChannelImpl")
final class DatagramChannelImpl_ {
    @Replaces("sun.nio.ch.DatagramDispatcher")
    static final class Dispatcher {
        static int read0(FileDescriptor socket, long to, int size) throws IOException { return (int) Calls.received(delivered(Descriptors.read(number(socket), to, size))); }
        static long readv0(FileDescriptor socket, long to, int count) throws IOException { return Calls.received(delivered(Calls.readv(number(socket), to, count))); }
        static int write0(FileDescriptor socket, long from, int size) throws IOException { return (int) Calls.status(delivered(Descriptors.write(number(socket), from, size))); }
        static long writev0(FileDescriptor socket, long from, int count) throws IOException { return Calls.status(delivered(Calls.writev(number(socket), from, count))); }
        @Since(25) static void dup0(FileDescriptor from, FileDescriptor to) throws IOException { Calls.status(Descriptors.dup2(number(from), number(to))); }
    }

    @Replaces("sun.nio.ch.NativeSocketAddress")
    static final class Layout {
        static int AFINET() { return SocketCalls.AF_INET; }
        static int AFINET6() { return SocketCalls.AF_INET6; }
        static int sizeofSockAddr4() { return RawAddress.INET_SIZE; }
        static int sizeofSockAddr6() { return RawAddress.INET6_SIZE; }
        static int sizeofFamily() { return Short.BYTES; }
        static int offsetFamily() { return 0; }
        static int offsetSin4Port() { return RawAddress.PORT; }
        static int offsetSin4Addr() { return RawAddress.INET_HOST; }
        static int offsetSin6Port() { return RawAddress.PORT; }
        static int offsetSin6Addr() { return RawAddress.INET6_HOST; }
        static int offsetSin6ScopeId() { return RawAddress.INET6_SCOPE; }
        static int offsetSin6FlowInfo() { return RawAddress.INET6_FLOW; }
    }

    /** A refusal is the news that an earlier datagram found nobody. */
    @Added
    static long delivered(long result) throws IOException {
        if (result < 0 && Libc.errno() == SocketCalls.ECONNREFUSED) {
            throw new java.net.PortUnreachableException();
        }
        return result;
    }

    @Added
    private static int status(long result) throws IOException {
        return delivered(result) < 0 && Calls.isTransient() ? (int) Calls.status(result) : SocketCalls.checked(result);
    }

    /** It connects to an address of no family. */
    static void disconnect0(FileDescriptor socket, boolean ipv6) throws IOException {
        try (RawAddress nobody = new RawAddress()) {
            SocketCalls.checked(SocketCalls.connect(number(socket), nobody.address(), nobody.size()));
        }
    }

    static int receive0(FileDescriptor socket, long to, int size, long sender, boolean connected) throws IOException {
        try (Scratch room = new Scratch(4)) {
            long count;
            do {
                count = SocketCalls.recvfrom(number(socket), to, size, 0, sender, room.put(0, RawAddress.INET6_SIZE).address);
            } while (count < 0 && !connected && Libc.errno() == SocketCalls.ECONNREFUSED);
            return status(count);
        }
    }

    static int send0(FileDescriptor socket, long from, int size, long target, int targetSize) throws IOException {
        return status(SocketCalls.sendto(number(socket), from, size, 0, target, targetSize));
    }
}
