// heap: 256m
// stress: 997
import java.lang.ref.*;
import java.nio.ByteBuffer;
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.*;
import java.util.function.IntConsumer;

public class ThreadRaces {
    static void together(int count, IntConsumer body) throws InterruptedException {
        Thread[] threads = new Thread[count];
        for (int i = 0; i < count; i++) {
            int number = i;
            threads[i] = new Thread(() -> body.accept(number));
            threads[i].start();
        }
        for (Thread thread : threads) {
            thread.join();
        }
    }

    static volatile boolean stop;
    static long sink;

    static long branching(int n) {
        return n < 2 || stop ? n : branching(n - 1) + branching(n - 2);
    }

    static void daemon(Runnable body) {
        Thread thread = new Thread(body);
        thread.setDaemon(true);
        thread.start();
    }

    static void spinners() throws Exception {
        CountDownLatch running = new CountDownLatch(3);
        daemon(() -> {
            running.countDown();
            while (!stop) {
                sink++;
            }
        });
        daemon(() -> {
            running.countDown();
            sink = branching(90);
        });
        daemon(() -> {
            int[] cells = new int[100];
            running.countDown();
            while (!stop) {
                for (int i = 0; i < cells.length; i++) {
                    cells[i] += i;
                }
            }
        });
        running.await();
        for (int i = 0; i < 5; i++) {
            System.gc();
        }
        stop = true;
        System.out.println("collected");
    }

    static class Counter {
        long count;
    }

    static void locks() throws Exception {
        Counter[] counters = new Counter[2000];
        Arrays.setAll(counters, i -> new Counter());
        int[][] hashes = new int[4][counters.length];
        together(4, thread -> {
            for (int round = 0; round < 5; round++) {
                for (int i = 0; i < counters.length; i++) {
                    synchronized (counters[i]) {
                        synchronized (counters[0]) {
                            counters[i].count++;
                        }
                    }
                    hashes[thread][i] = i % 3 == 0 ? counters[i].hashCode() : 0;
                    Object brief = new Object();
                    synchronized (brief) {
                        sink = brief.hashCode();
                    }
                }
            }
        });
        System.out.println(Arrays.stream(counters).mapToLong(counter -> counter.count).sum() + " " + Arrays.equals(hashes[0], hashes[3]));

        ArrayDeque<Integer> buffer = new ArrayDeque<>();
        AtomicLong total = new AtomicLong();
        together(4, thread -> {
            for (int i = 0; i < 500; i++) {
                synchronized (buffer) {
                    while (buffer.size() == (thread < 2 ? 2 : 0)) {
                        try {
                            buffer.wait();
                        } catch (InterruptedException e) {
                            throw new AssertionError(e);
                        }
                    }
                    if (thread < 2) {
                        buffer.add(i);
                    } else {
                        total.addAndGet(buffer.remove());
                    }
                    buffer.notifyAll();
                }
            }
        });
        System.out.println(total);
    }

    record Node(Node left, Node right, int[] payload) {
        static Node of(int depth) {
            return depth == 0 ? null : new Node(of(depth - 1), of(depth - 1), new int[] {depth});
        }

        static int sum(Node node) {
            return node == null ? 0 : node.payload[0] + sum(node.left) + sum(node.right);
        }
    }

    static void sharing() throws Exception {
        Node[] shared = new Node[512];
        AtomicReferenceArray<Node> atomic = new AtomicReferenceArray<>(8);
        AtomicInteger damaged = new AtomicInteger();
        together(6, thread -> {
            Random random = new Random(thread);
            for (int i = 0; i < 3000; i++) {
                shared[random.nextInt(shared.length)] = atomic.getAndSet(i % 8, Node.of(4));
                System.arraycopy(shared, random.nextInt(100), shared, random.nextInt(100), 400);
                int sum = Node.sum(shared[random.nextInt(shared.length)]);
                damaged.addAndGet(sum == 0 || sum == 26 ? 0 : 1);
            }
        });
        System.out.println(damaged + " damaged");
    }

    static final AtomicInteger initializations = new AtomicInteger();

    static class Slow {
        static final int[] TABLE = new int[100];

        static {
            initializations.incrementAndGet();
            for (int i = 0; i < TABLE.length; i++) {
                Thread.yield();
                TABLE[i] = i;
            }
        }
    }

    static class Broken {
        static int value = 1 / (initializations.get() - 1);
    }

    static void initialization() throws Exception {
        List<String> seen = Collections.synchronizedList(new ArrayList<>());
        together(4, thread -> {
            seen.add("sum " + Arrays.stream(Slow.TABLE).sum());
            try {
                sink = Broken.value;
            } catch (LinkageError e) {
                seen.add(e.getClass().getSimpleName());
            }
        });
        Collections.sort(seen);
        System.out.println(initializations + " " + seen);
    }

    static void references() throws Exception {
        CountDownLatch cleaned = new CountDownLatch(1);
        Cleaner.create().register(new Object(), cleaned::countDown);
        ReferenceQueue<Object> queue = new ReferenceQueue<>();
        Reference<Object> phantom = new PhantomReference<>(new Object(), queue);
        FutureTask<Reference<?>> removed = new FutureTask<>(queue::remove);
        daemon(removed);
        while (!cleaned.await(10, TimeUnit.MILLISECONDS) || !removed.isDone()) {
            System.gc();
        }
        System.out.println((removed.get() == phantom) + " " + queue.remove(1));
        if (Runtime.getRuntime().maxMemory() <= 256 << 20) {
            List<SoftReference<byte[]>> cache = new ArrayList<>();
            for (int i = 0; i < 20; i++) {
                cache.add(new SoftReference<>(new byte[20 << 20]));
                sink += ByteBuffer.allocateDirect(20 << 20).capacity();
            }
            System.out.print(cache.get(0).get() == null ? "" : "a soft reference was kept\n");
        }
    }

    public static void main(String[] args) throws Exception {
        spinners();
        locks();
        sharing();
        initialization();
        references();
    }
}
