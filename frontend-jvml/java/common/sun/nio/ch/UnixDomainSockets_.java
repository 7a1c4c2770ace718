package sun.nio.ch;

import java.io.FileDescriptor;
import java.io.IOException;
import jflint.Replaces;
import static sun.nio.ch.SocketCalls.checked;

@Replaces("sun.nio.ch.UnixDomainSockets")
final class UnixDomainSockets_ {
    static boolean init() {
        return true;
    }

    static int socket0() throws IOException {
        return checked(SocketCalls.socket(Calls.AF_UNIX, Calls.SOCK_STREAM, 0));
    }

    static void bind0(FileDescriptor socket, byte[] path) throws IOException {
        try (RawAddress own = RawAddress.of(path)) {
            checked(SocketCalls.bind(Calls.number(socket), own.address(), own.size()));
        }
    }

    static int connect0(FileDescriptor socket, byte[] path) throws IOException {
        try (RawAddress peer = RawAddress.of(path)) {
            return SocketCalls.connect(socket, peer);
        }
    }

    static int accept0(FileDescriptor listener, FileDescriptor connection, Object[] from) throws IOException {
        try (RawAddress peer = new RawAddress()) {
            int status = SocketCalls.accept(listener, connection, peer);
            from[0] = peer.path();
            return status;
        }
    }

    static byte[] localAddress0(FileDescriptor socket) throws IOException {
        try (RawAddress own = new RawAddress()) {
            checked(SocketCalls.getsockname(Calls.number(socket), own.address(), own.sizeAddress()));
            return own.path();
        }
    }
}
