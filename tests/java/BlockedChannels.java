// level: O2
// stress: 1009

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.AsynchronousServerSocketChannel;
import java.nio.channels.AsynchronousSocketChannel;
import java.nio.channels.Pipe;
import java.nio.channels.Selector;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardWatchEventKinds;
import java.nio.file.WatchService;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;

/** Threads that wait on channels, and what wakes them. Every peer is this program, on loopback. */
public class BlockedChannels {
    interface Waker {
        void wake(Thread blocked) throws Exception;
    }

    /** The outcome is the same whether or not the thread has blocked by the time it is woken. */
    static void block(Callable<?> call, Waker waker) throws Exception {
        Thread thread = new Thread(() -> {
            try {
                System.out.println(call.call());
            } catch (java.nio.channels.ClosedChannelException | java.net.SocketException closed) {
                System.out.println("closed, interrupted: " + Thread.interrupted());
            } catch (Exception failure) {
                System.out.println(failure);
            }
        });
        thread.start();
        Thread.sleep(30);
        System.gc();
        waker.wake(thread);
        thread.join();
    }

    public static void main(String[] arguments) throws Exception {
        InetAddress loopback = InetAddress.getLoopbackAddress();
        ServerSocket server = new ServerSocket(0, 5, loopback);
        Socket client = new Socket(loopback, server.getLocalPort()), served = server.accept();
        block(() -> served.getInputStream().read(), thread -> client.getOutputStream().write(42));
        block(() -> served.getInputStream().read(), thread -> served.close());
        block(server::accept, thread -> server.close());
        Pipe pipe = Pipe.open();
        block(() -> pipe.source().read(ByteBuffer.allocate(1)), Thread::interrupt);
        Selector selector = Selector.open();
        block(selector::select, thread -> selector.wakeup());
        block(selector::select, Thread::interrupt);

        try (var listener = AsynchronousServerSocketChannel.open().bind(new InetSocketAddress(loopback, 0));
                var caller = AsynchronousSocketChannel.open()) {
            Future<AsynchronousSocketChannel> accepted = listener.accept();
            caller.connect(listener.getLocalAddress()).get();
            ByteBuffer received = ByteBuffer.allocate(9);
            Future<Integer> count = accepted.get().read(received);
            caller.write(ByteBuffer.wrap("later".getBytes(UTF_8))).get();
            System.out.println(count.get() + " " + UTF_8.decode(received.flip()));
        }

        Path folder = Files.createTempDirectory("watched"), file = folder.resolve("new");
        try (WatchService watcher = folder.getFileSystem().newWatchService()) {
            folder.register(watcher, StandardWatchEventKinds.ENTRY_CREATE);
            Files.writeString(file, "four");
            watcher.take().pollEvents().forEach(event -> System.out.println(event.kind() + " " + event.context()));
        }
        try (AsynchronousFileChannel channel = AsynchronousFileChannel.open(file)) {
            System.out.println(channel.read(ByteBuffer.allocate(9), 1).get());
        }
        Files.delete(file);
        Files.delete(folder);
    }
}
