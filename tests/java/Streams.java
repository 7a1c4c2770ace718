// stress: 101
import java.util.*;
import java.util.stream.*;

public class Streams {
    record Person(String name, int age) {}

    public static void main(String[] args) {
        List<Person> people = IntStream.range(0, 20)
                                      .mapToObj(i -> new Person("p" + i * 7 % 20, 20 + i * i % 31))
                                      .toList();
        System.out.println((Object) people.stream().collect(
                Collectors.groupingBy(p -> p.age() / 10, TreeMap::new, Collectors.counting())));
        System.out.println(people.stream()
                        .sorted(Comparator.comparingInt(Person::age).thenComparing(Person::name))
                        .skip(2)
                        .limit(4)
                        .map(Person::name)
                        .collect(Collectors.joining(", ", "<", ">")));
        System.out.println(people.stream().mapToInt(Person::age).average() + " "
                + people.stream().filter(p -> p.age() > 99).findFirst());
        System.out.println(Stream.iterate(1L, n -> n * 3)
                        .peek(System.out::print)
                        .takeWhile(n -> n < 100)
                        .reduce(0L, Long::sum));
        System.out.println(Stream.of("a b", "b c")
                        .flatMap(s -> Arrays.stream(s.split(" ")))
                        .distinct()
                        .collect(Collectors.toSet()));
        System.out.println(DoubleStream.of(0.1, 0.2, 0.3).sum() + " "
                + "text".chars().boxed().collect(Collectors.partitioningBy(c -> c > 'm')));
        Try.show(() -> Stream.of(1, 1).collect(Collectors.toMap(n -> n, n -> n)));
    }
}
