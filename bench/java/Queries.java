import java.util.*;
import java.util.stream.*;

/** Runs many short pipelines over ranges, arrays and lists. */
public class Queries {
    record Employee(String name, int age, double pay) {}

    static boolean isPrime(int n) {
        return IntStream.rangeClosed(2, (int) Math.sqrt(n)).noneMatch(k -> n % k == 0);
    }

    static double bestPay(List<Employee> staff, int age) {
        return staff.stream().filter(e -> e.age > age).mapToDouble(Employee::pay).max().orElse(0);
    }

    static List<String> juniors(List<Employee> staff, int age) {
        return staff.stream().filter(e -> e.age < age).map(Employee::name).toList();
    }

    public static void main(String[] args) {
        List<Employee> staff = new ArrayList<>();
        for (int i = 0; i < 10_000; i++) {
            staff.add(new Employee("e" + i, 20 + i * 7 % 45, i * 37 % 1009));
        }
        int[] ages = staff.stream().mapToInt(Employee::age).toArray();
        List<Integer> boxes = Arrays.stream(ages).boxed().collect(Collectors.toList());
        long total = IntStream.range(2, 1_500_000).filter(Queries::isPrime).count();
        for (int round = 0; round < 8000; round++) {
            int age = 20 + round % 40;
            total += (long) bestPay(staff, age) + juniors(staff, age).size();
            total += IntStream.range(0, 20_000).filter(i -> i % 3 != 0).mapToLong(i -> i * age).sum();
            total += Arrays.stream(ages).map(x -> x ^ age).filter(x -> x > 9).sum();
            total += boxes.stream().filter(x -> x % 2 == 0).map(x -> x * age).reduce(0, Integer::sum);
        }
        System.out.println(total);
    }
}
