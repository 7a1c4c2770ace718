// level: O2
// stress: 997
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.*;
import java.util.concurrent.locks.*;
import java.util.stream.*;

public class ThreadLibrary {
    static final ExecutorService pool = Executors.newFixedThreadPool(4);

    interface Work {
        void run(int worker) throws Exception;
    }

    static void everyWorker(Work work) throws Exception {
        List<Callable<Object>> tasks = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
            int worker = i;
            tasks.add(() -> {
                work.run(worker);
                return null;
            });
        }
        for (Future<Object> done : pool.invokeAll(tasks)) {
            done.get();
        }
    }

    static int guarded, stamped, written;
    volatile int updated;

    static void collections() throws Exception {
        ConcurrentHashMap<Integer, Integer> counts = new ConcurrentHashMap<>();
        ConcurrentSkipListMap<Integer, Integer> sorted = new ConcurrentSkipListMap<>();
        Queue<Integer> queue = new ConcurrentLinkedQueue<>();
        Deque<Integer> deque = new ConcurrentLinkedDeque<>();
        List<Integer> copied = new CopyOnWriteArrayList<>();
        LongAdder adder = new LongAdder();
        DoubleAccumulator most = new DoubleAccumulator(Math::max, 0);
        AtomicIntegerArray cells = new AtomicIntegerArray(3);
        AtomicStampedReference<String> stamp = new AtomicStampedReference<>("s", 0);
        var updater = AtomicIntegerFieldUpdater.newUpdater(ThreadLibrary.class, "updated");
        ThreadLibrary holder = new ThreadLibrary();
        Lock fair = new ReentrantLock(true);
        ReadWriteLock both = new ReentrantReadWriteLock();
        StampedLock optimistic = new StampedLock();
        everyWorker(worker -> {
            copied.add(worker);
            for (int i = 0; i < 1000; i++) {
                counts.merge(i % 300, 1, Integer::sum);
                sorted.put(i * 4 + worker, i);
                queue.add(i);
                deque.addFirst(i);
                deque.pollLast();
                adder.add(i);
                most.accumulate(i * worker + ThreadLocalRandom.current().nextInt(1));
                cells.incrementAndGet(i % 3);
                updater.incrementAndGet(holder);
                for (int old = stamp.getStamp(); !stamp.compareAndSet("s", "s", old, old + 1); ) {
                    old = stamp.getStamp();
                }
                fair.lock();
                guarded++;
                fair.unlock();
                both.writeLock().lock();
                written++;
                both.writeLock().unlock();
                long held = optimistic.writeLock();
                stamped++;
                optimistic.unlockWrite(held);
            }
        });
        System.out.println(counts.reduceValuesToInt(1, Integer::intValue, 0, Integer::sum) + " " + sorted.size() + " " + sorted.lastKey()
                + " " + queue.size() + " " + deque + " " + new TreeSet<>(copied) + " " + adder + " " + most + " " + cells
                + " " + holder.updated + " " + stamp.getStamp() + " " + guarded + " " + written + " " + stamped);
    }

    static void handOver() throws Exception {
        List<BlockingQueue<Integer>> queues = List.of(new ArrayBlockingQueue<>(2), new LinkedBlockingQueue<>(2),
                new LinkedBlockingDeque<>(2), new SynchronousQueue<>(), new LinkedTransferQueue<>(), new PriorityBlockingQueue<>());
        CyclicBarrier barrier = new CyclicBarrier(4);
        Phaser phaser = new Phaser(4);
        Semaphore permits = new Semaphore(2);
        Exchanger<Integer> exchanger = new Exchanger<>();
        AtomicLong sum = new AtomicLong();
        everyWorker(worker -> {
            for (BlockingQueue<Integer> queue : queues) {
                for (int i = 0; i < 100; i++) {
                    if (worker < 2) {
                        queue.put(i);
                    } else {
                        sum.addAndGet(queue.take());
                    }
                }
                barrier.await();
                permits.acquire();
                permits.release();
                sum.addAndGet(exchanger.exchange(worker));
                phaser.arriveAndAwaitAdvance();
            }
        });
        System.out.println(sum + " " + phaser.getPhase() + " " + queues.get(0).poll(1, TimeUnit.MILLISECONDS));
    }

    @SuppressWarnings("serial")
    static class Fibonacci extends RecursiveTask<Integer> {
        final int n;

        Fibonacci(int n) {
            this.n = n;
        }

        protected Integer compute() {
            if (n < 0) {
                throw new IllegalArgumentException("negative");
            }
            ForkJoinTask<Integer> first = n < 2 ? null : new Fibonacci(n - 1).fork();
            return first == null ? n : new Fibonacci(n - 2).compute() + first.join();
        }
    }

    static void futures() throws Exception {
        ForkJoinPool forks = new ForkJoinPool(3);
        System.out.println(forks.invoke(new Fibonacci(18)));
        try {
            forks.submit(new Fibonacci(-1)).get();
        } catch (ExecutionException e) {
            System.out.println(e.getCause().getClass());
        }
        forks.shutdown();
        System.out.println(CompletableFuture.supplyAsync(() -> 6).thenCombineAsync(CompletableFuture.supplyAsync(() -> 7, pool), (a, b) -> a * b)
                .thenApply(n -> n / (n - 42)).handle((n, thrown) -> thrown.getCause()).get());
        System.out.println(new CompletableFuture<String>().completeOnTimeout("late", 5, TimeUnit.MILLISECONDS).join());
        Future<?> endless = pool.submit(() -> new LinkedBlockingQueue<Object>().take());
        try {
            endless.get(5, TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            System.out.println(endless.cancel(true));
        }
        ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
        CountDownLatch ticks = new CountDownLatch(4);
        clock.scheduleAtFixedRate(ticks::countDown, 0, 1, TimeUnit.MILLISECONDS);
        Timer timer = new Timer();
        timer.schedule(new TimerTask() {
            public void run() {
                ticks.countDown();
                timer.cancel();
            }
        }, 1);
        ticks.await();
        clock.shutdownNow();
        try (SubmissionPublisher<Integer> publisher = new SubmissionPublisher<>(pool, 4)) {
            CompletableFuture<Void> done = publisher.consume(System.out::println);
            publisher.submit(1);
            publisher.closeExceptionally(publisher.submit(2) < 0 ? new Error() : waitFor(publisher));
            System.out.println(done.handle((none, thrown) -> thrown).get());
        }
    }

    static Throwable waitFor(SubmissionPublisher<?> publisher) {
        while (publisher.estimateMaximumLag() > 0) {
            Thread.yield();
        }
        return new IllegalStateException("closed");
    }

    static void streams() {
        System.out.println(LongStream.range(0, 100_000).parallel().map(n -> n * n).sum());
        List<Integer> numbers = IntStream.range(0, 5000).boxed().toList();
        System.out.println(numbers.parallelStream().filter(n -> n % 7 == 0).sorted(Comparator.reverseOrder()).limit(4).toList());
        System.out.println(new TreeMap<>(numbers.parallelStream().collect(Collectors.groupingByConcurrent(n -> n % 3, Collectors.counting()))));
        CountDownLatch meeting = new CountDownLatch(2);
        System.out.println(Stream.of(1, 2).parallel().allMatch(n -> {
            meeting.countDown();
            try {
                return meeting.await(60, TimeUnit.SECONDS);
            } catch (InterruptedException e) {
                return false;
            }
        }));
        int[] array = new Random(1).ints(20_000).toArray();
        Arrays.parallelSort(array);
        Arrays.parallelPrefix(array, Integer::sum);
        System.out.println(Arrays.hashCode(array));
    }

    public static void main(String[] args) throws Exception {
        collections();
        handOver();
        futures();
        streams();
        pool.shutdown();
        System.out.println(pool.awaitTermination(60, TimeUnit.SECONDS));
    }
}
