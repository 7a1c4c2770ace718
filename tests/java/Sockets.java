// level: O0
// stress: 1009

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.Pipe;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import jdk.net.ExtendedSocketOptions;

/** Sockets, selectors and pipes in one thread. Every peer is a socket of this program's, on loopback. */
public class Sockets {
    static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
    static final InetSocketAddress ANY_PORT = new InetSocketAddress(LOOPBACK, 0);

    interface Action {
        void run() throws Exception;
    }

    static void show(Object... values) {
        System.out.println(Arrays.deepToString(values));
    }

    static void fails(Action action) {
        try {
            action.run();
            show("no failure");
        } catch (Exception failure) {
            show(failure);
        }
    }

    static ByteBuffer bytes(String text) {
        return ByteBuffer.wrap(text.getBytes(UTF_8));
    }

    static String text(ByteBuffer buffer) {
        return UTF_8.decode(buffer.flip()).toString();
    }

    static void addresses() throws IOException {
        show(LOOPBACK, InetAddress.getAllByName("localhost"), InetAddress.getByName("127.0.0.1").getHostName());
        show(InetAddress.getByName("[::1]"), InetAddress.getByName("::ffff:127.0.0.1"));
        NetworkInterface loopback = NetworkInterface.getByInetAddress(LOOPBACK);
        show(loopback, loopback.isLoopback(), loopback.isUp(), loopback.getMTU(), loopback.getHardwareAddress(),
            loopback.getInterfaceAddresses(), NetworkInterface.getByIndex(loopback.getIndex()), NetworkInterface.getByName("no such"));
    }

    static void streams() throws IOException {
        try (ServerSocket server = new ServerSocket(0, 5, LOOPBACK)) {
            server.setSoTimeout(10);
            fails(server::accept);
            server.setSoTimeout(0);
            fails(() -> new ServerSocket(server.getLocalPort(), 5, LOOPBACK).close());
            try (Socket client = new Socket(LOOPBACK, server.getLocalPort()); Socket served = server.accept()) {
                show(client.getInetAddress(), served.getLocalAddress(), served.getPort() == client.getLocalPort());
                client.setTcpNoDelay(true);
                client.setSoLinger(true, 3);
                client.setReceiveBufferSize(20000);
                client.setOption(ExtendedSocketOptions.TCP_KEEPIDLE, 77);
                show(client.getTcpNoDelay(), client.getSoLinger(), served.getSoLinger(), client.getReceiveBufferSize(),
                    client.getKeepAlive(), server.getReuseAddress(), client.getOption(ExtendedSocketOptions.TCP_KEEPIDLE));
                served.setSoTimeout(10);
                fails(() -> served.getInputStream().read());
                served.setSoTimeout(0);
                client.getOutputStream().write("héllo".getBytes(UTF_8));
                client.shutdownOutput();
                show(served.getInputStream().read(), served.getInputStream().available(), new String(served.getInputStream().readAllBytes(), UTF_8));
                fails(() -> client.getOutputStream().write(1));
                served.setSoLinger(true, 0);
                served.close();
                fails(() -> client.getInputStream().read());
            }
        }
        try (Socket deaf = new Socket()) {
            deaf.bind(ANY_PORT);
            fails(() -> new Socket(LOOPBACK, deaf.getLocalPort()).close());
            fails(() -> SocketChannel.open(deaf.getLocalSocketAddress()).close());
        }
    }

    static void datagrams() throws IOException {
        try (DatagramSocket first = new DatagramSocket(ANY_PORT); DatagramChannel second = DatagramChannel.open().bind(ANY_PORT)) {
            first.send(new DatagramPacket(new byte[] {'h', 'i'}, 2, second.getLocalAddress()));
            ByteBuffer received = ByteBuffer.allocate(9);
            show(second.receive(received).equals(first.getLocalSocketAddress()), text(received));
            second.connect(first.getLocalSocketAddress()).write(bytes("too long"));
            DatagramPacket packet = new DatagramPacket(new byte[3], 3);
            first.receive(packet);
            show(new String(packet.getData(), UTF_8), packet.getAddress(), first.getBroadcast());
            second.disconnect().configureBlocking(false);
            show(second.isConnected(), second.receive(received.clear()));
        }
    }

    static void selectors() throws IOException {
        try (Selector selector = Selector.open(); ServerSocketChannel server = ServerSocketChannel.open().bind(ANY_PORT);
                SocketChannel client = SocketChannel.open()) {
            server.configureBlocking(false).register(selector, SelectionKey.OP_ACCEPT);
            show(selector.selectNow(), server.accept(), selector.select(5), selector.wakeup().select());
            client.configureBlocking(false);
            client.connect(server.getLocalAddress());
            show(selector.select(), selector.selectedKeys().iterator().next().isAcceptable());
            try (SocketChannel served = server.accept()) {
                while (!client.finishConnect()) {
                    Thread.onSpinWait();
                }
                served.setOption(StandardSocketOptions.SO_KEEPALIVE, true).configureBlocking(false).register(selector, SelectionKey.OP_READ, "served");
                ByteBuffer[] parts = {ByteBuffer.allocate(2), ByteBuffer.allocateDirect(9)};
                show(served.read(parts), client.write(new ByteBuffer[] {bytes("one "), bytes("two")}));
                selector.select(key -> show(key.attachment(), key.readyOps()));
                show(served.read(parts), text(parts[0]), text(parts[1]), served.getOption(StandardSocketOptions.SO_KEEPALIVE));
            }
        }
    }

    static void pipes() throws IOException {
        Pipe pipe = Pipe.open();
        ByteBuffer received = ByteBuffer.allocate(9);
        show(pipe.sink().write(bytes("piped")), pipe.source().read(received), text(received));
        pipe.source().close();
        fails(() -> pipe.sink().write(bytes("unread")));
    }

    static void files() throws IOException {
        Path folder = Files.createTempDirectory("sockets"), path = folder.resolve("socket"), file = folder.resolve("file");
        fails(() -> SocketChannel.open(UnixDomainSocketAddress.of(path)).close());
        try (ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX).bind(UnixDomainSocketAddress.of(path));
                SocketChannel client = SocketChannel.open(server.getLocalAddress()); SocketChannel served = server.accept();
                FileChannel channel = FileChannel.open(Files.writeString(file, "from a file"), StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            ByteBuffer received = ByteBuffer.allocate(20);
            show(channel.transferTo(5, 6, client), served.read(received), text(received), served.getRemoteAddress(),
                folder.relativize(((UnixDomainSocketAddress) served.getLocalAddress()).getPath()),
                served.getOption(ExtendedSocketOptions.SO_PEERCRED).user().equals(Files.getOwner(file)));
            try (FileLock lock = channel.lock(0, 4, false)) {
                show(lock.isValid(), channel.tryLock(4, 1, true).isShared());
                fails(channel::tryLock);
            }
        }
        show(Files.getFileStore(file).getTotalSpace() == file.toFile().getTotalSpace(), Files.getFileStore(Path.of("/proc")).type());
        Path copy = Files.copy(file, folder.resolve("copy"), StandardCopyOption.COPY_ATTRIBUTES);
        show(Files.getLastModifiedTime(copy).toMillis() == Files.getLastModifiedTime(file).toMillis());
        for (Path each : new Path[] {path, file, copy, folder}) {
            Files.delete(each);
        }
    }

    public static void main(String[] arguments) throws IOException {
        addresses();
        streams();
        datagrams();
        selectors();
        pipes();
        files();
    }
}
