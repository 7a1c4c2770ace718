import java.util.*;
import java.util.function.*;
import java.util.stream.*;

/** Pipelines that are fused with their users, and the final fields that fusion relies on. */
public class FusedStreams {
    record Item(String name, int size, double weight) {}

    record Early(int value) {
        Early(int value) {
            int before = peek(this);
            this.value = value + before + 1;
            log.append(before).append(peek(this));
        }
    }

    static final StringBuilder log = new StringBuilder();

    static int peek(Early early) {
        return early.value;
    }

    static Object numbers(int n, int[] array) {
        return List.of(
                IntStream.range(0, n).filter(i -> i % 3 != 0).mapToLong(i -> (long) i * i).sum(),
                IntStream.rangeClosed(2, n - 1).noneMatch(k -> n % k == 0),
                LongStream.rangeClosed(1, n).reduce(1, (a, b) -> a * b),
                IntStream.range(n, 4).max(),
                Arrays.stream(array, 0, n).map(x -> x ^ 5).skip(1).limit(3).sum(),
                IntStream.iterate(1, i -> i <= n, i -> i * 2).asDoubleStream().average(),
                IntStream.range(0, n).flatMap(i -> IntStream.range(0, i)).filter(i -> i > 1).findFirst(),
                IntStream.range(0, n).map(i -> -i).sorted().boxed().toList(),
                "fused".substring(0, n % 6).chars().filter(c -> c > 'e').count());
    }

    static Object objects(Collection<Item> items) {
        return List.of(
                items.stream().filter(it -> it.size > 1).mapToDouble(Item::weight).max(),
                items.stream().map(Item::size).map(x -> x * 100).reduce(0, Integer::sum),
                items.stream().collect(Collectors.groupingBy(it -> it.size % 2, Collectors.counting())),
                items.stream().map(Item::name).distinct().collect(Collectors.joining("+")),
                items.stream().peek(it -> log.append(it.name)).anyMatch(it -> it.size == 2),
                items.stream().dropWhile(it -> it.size < 2).map(Item::name).toList());
    }

    static Object usedTwice(List<Item> items) {
        Stream<Item> stream = items.stream();
        stream.filter(it -> it.size > 0).count();
        return stream.map(Item::name).findAny();
    }

    static Object leaked(List<Item> items, Consumer<Stream<Item>> user) {
        Stream<Item> stream = items.stream().onClose(() -> log.append("closed"));
        user.accept(stream);
        return stream.isParallel() + " " + stream.mapToInt(Item::size).sum();
    }

    static Object changed(List<Item> items) {
        Stream<Item> stream = items.stream().filter(it -> it.size >= 0);
        items.add(new Item("late", 9, 0));
        stream.forEach(it -> log.append(it.size == 3 && items.remove(it)));
        return items;
    }

    static Object thrown(int n) {
        try {
            return IntStream.range(-n, n).map(i -> 12 / i).sum();
        } catch (ArithmeticException e) {
            return Arrays.stream(e.getStackTrace()).limit(8).toList();
        }
    }

    static void show(Supplier<Object> work) {
        try {
            System.out.println(work.get() + " " + log);
        } catch (RuntimeException e) {
            System.out.println(e.getClass() + " " + log);
        }
        log.setLength(0);
    }

    public static void main(String[] args) {
        List<Item> items = new ArrayList<>();
        for (int size = 0; size < 6; size++) {
            int n = size;
            show(() -> numbers(n, new int[] {3, 1, 4, 1}));
            show(() -> numbers(n + 3, new int[9]));
            List<Collection<Item>> sources =
                    List.of(items, List.copyOf(items), new LinkedList<>(items), new ArrayDeque<>(items));
            sources.forEach(source -> show(() -> objects(source)));
            show(() -> usedTwice(items));
            show(() -> leaked(items, n % 2 == 0 ? Stream::sequential : Stream::close));
            show(() -> changed(new ArrayList<>(items)));
            show(() -> thrown(n));
            show(() -> new Early(n).value);
            items.add(new Item("i" + n % 3, n, 0.5 * n));
        }
    }
}
