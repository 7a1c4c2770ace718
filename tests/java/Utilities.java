// stress: 211
import java.io.*;
import java.lang.invoke.*;
import java.text.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.*;
import java.util.concurrent.locks.*;
import java.util.stream.*;

/** Parts of the library that lean on the JVM, used from one thread. */
public class Utilities {
    static class Node implements Serializable {
        int number = 7;
        transient int lost = 1;
        Map<String, List<Long>> table = new HashMap<>(Map.of("k", new ArrayList<>(List.of(1L, 2L))));
        Node next = this;
    }

    public static void main(String[] args) throws Throwable {
        Try.run(() -> System.out.println(CompletableFuture.completedFuture(2).thenApply(x -> x * 3).get()));
        Try.run(() -> {
            FutureTask<String> task = new FutureTask<>(() -> "done");
            task.run();
            ReentrantReadWriteLock lock = new ReentrantReadWriteLock();
            lock.readLock().lock();
            LongAdder adder = new LongAdder();
            adder.add(5);
            System.out.println(task.get() + lock.writeLock().tryLock(1, TimeUnit.MILLISECONDS) + adder);
        });
        Try.run(() -> System.out.println(new ConcurrentSkipListSet<>(List.of(3, 1, 2)) + " " + new ConcurrentLinkedDeque<>(List.of(1))));
        Try.run(() -> System.out.println(IntStream.range(0, 999).parallel().boxed().sorted().map(x -> x * x).toList().hashCode()));
        Try.run(() -> System.out.println(new SplittableRandom(1).nextInt() + " " + ThreadLocalRandom.current().nextInt(1)));
        Try.run(() -> System.out.println(Normalizer.normalize("é ﬁ", Normalizer.Form.NFKD).length() + Character.getName(0x20ac)));
        Try.run(() -> System.out.println(MessageFormat.format("{0,number,#.#} {1,choice,0#none|1#one}", 1.25, 1)));
        Try.run(() -> System.out.println(Runtime.version().feature() + System.getProperty("file.separator") + System.getenv("LC_ALL")));
        Try.run(() -> System.out.println(Currency.getInstance(Locale.JAPAN) + java.net.URI.create("a://b/c/../d?e").normalize().getPath()));
        Try.run(() -> {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            new ObjectOutputStream(bytes).writeObject(new Node());
            Node back = (Node) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
            System.out.println(Arrays.hashCode(bytes.toByteArray()) + " " + back.number + back.lost + back.table + (back.next == back));
        });
        MethodHandle concat = MethodHandles.lookup().findVirtual(String.class, "concat", MethodType.methodType(String.class, String.class));
        System.out.println((String) concat.bindTo("a").invokeExact("b") + concat);
    }
}
