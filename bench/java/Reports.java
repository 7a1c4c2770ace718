import static java.util.stream.Collectors.*;

import java.util.*;
import java.util.function.Function;
import java.util.stream.*;

/** Answers questions about a company with collectors, flat maps and optionals. */
public class Reports {
    enum Department { SALES, RESEARCH, SUPPORT, FINANCE, LEGAL }

    record Employee(int id, String name, Department department, int age, double salary, List<String> skills) {}

    static List<Employee> hire(int count) {
        Random random = new Random(21);
        List<String> skills = List.of("java", "sql", "excel", "design", "law", "speaking", "rust", "writing");
        return IntStream.range(0, count)
                .mapToObj(id -> new Employee(id, "Em" + Integer.toString(random.nextInt(1 << 20), 36),
                        Department.values()[random.nextInt(5)], 20 + random.nextInt(45), 30_000 + random.nextInt(90_000),
                        skills.stream().filter(skill -> random.nextInt(3) == 0).toList()))
                .toList();
    }

    static long summarise(List<Employee> staff, int age) {
        Map<Department, Double> pay =
                staff.stream().collect(groupingBy(Employee::department, TreeMap::new, averagingDouble(Employee::salary)));
        Map<Boolean, Long> seniors = staff.stream().collect(partitioningBy(e -> e.age() > age, counting()));
        Map<String, Long> skills =
                staff.stream().flatMap(e -> e.skills().stream()).collect(groupingBy(Function.identity(), counting()));
        String best = staff.stream()
                .filter(e -> e.age() == age)
                .sorted(Comparator.comparingDouble(Employee::salary).reversed().thenComparing(Employee::name))
                .limit(10)
                .map(Employee::name)
                .collect(joining(", "));
        long initials = staff.stream().map(e -> e.name().substring(0, 3)).distinct().count();
        int oldest = staff.stream()
                .filter(e -> e.skills().contains("rust"))
                .max(Comparator.comparingInt(Employee::age))
                .map(Employee::id)
                .orElse(-1);
        return pay.get(Department.LEGAL).longValue() + seniors.get(true) + skills.get("sql") + best.hashCode()
                + initials + oldest;
    }

    static long triples(int limit) {
        return IntStream.rangeClosed(1, limit)
                .boxed()
                .flatMap(a -> IntStream.rangeClosed(a, limit).mapToObj(b -> new double[] {a, b, Math.sqrt(a * a + b * b)}))
                .filter(sides -> sides[2] % 1 == 0)
                .count();
    }

    static long primes(int limit) {
        return IntStream.range(2, limit)
                .filter(n -> IntStream.rangeClosed(2, (int) Math.sqrt(n)).noneMatch(d -> n % d == 0))
                .asLongStream()
                .sum();
    }

    public static void main(String[] args) {
        List<Employee> staff = hire(20_000);
        long check = 0;
        for (int round = 0; round < 200; round++) check += summarise(staff, 20 + round % 45);
        System.out.println(check);
        System.out.println(triples(5000));
        System.out.println(primes(1_000_000));
    }
}
