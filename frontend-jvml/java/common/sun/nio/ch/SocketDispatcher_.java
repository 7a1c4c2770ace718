package sun.nio.ch;

import java.io.FileDescriptor;
import java.io.IOException;
import jflint.Added;
import jflint.Descriptors;
import jflint.Libc;
import jflint.Replaces;
import jflint.Since;
import static sun.nio.ch.Calls.number;

@Replaces("sun.nio.ch.SocketDispatcher")
final class SocketDispatcher_ {
    @Replaces("sun.nio.ch.UnixAsynchronousSocketChannelImpl")
    static final class Asynchronous {
        static void checkConnect(int socket) throws IOException { SocketCalls.checkConnected(socket); }
    }

    @Added
    private static long received(long result) throws IOException {
        if (result < 0 && Libc.errno() == SocketCalls.ECONNRESET) {
            throw new sun.net.ConnectionResetException("Connection reset");
        }
        return Calls.received(result);
    }

    static int read0(FileDescriptor socket, long to, int size) throws IOException { return (int) received(Descriptors.read(number(socket), to, size)); }
    static long readv0(FileDescriptor socket, long to, int count) throws IOException { return received(Calls.readv(number(socket), to, count)); }
    @Since(25) static int write0(FileDescriptor socket, long from, int size) throws IOException { return FileDispatcherImpl_.write0(socket, from, size); }
    @Since(25) static long writev0(FileDescriptor socket, long from, int count) throws IOException { return FileDispatcherImpl_.writev0(socket, from, count); }
}
