import java.util.*;
import java.util.stream.*;

/** Filters, maps, groups and reduces with streams and lambdas. */
public class Pipelines {
    record Sale(String region, int product, int quantity, double price) {}

    public static void main(String[] args) {
        String[] regions = {"north", "south", "east", "west", "centre"};
        List<Sale> sales =
                IntStream.range(0, 100_000)
                        .mapToObj(i -> new Sale(regions[i * 7 % 5], i * 31 % 997, i % 13, i % 89))
                        .collect(Collectors.toList());
        long total = 0;
        for (int round = 0; round < 200; round++) {
            int least = round % 7;
            total +=
                    sales.stream()
                            .filter(sale -> sale.quantity > least)
                            .mapToLong(sale -> (long) (sale.quantity * sale.price))
                            .sum();
            Map<String, Integer> byRegion =
                    sales.stream()
                            .collect(
                                    Collectors.groupingBy(
                                            Sale::region, Collectors.summingInt(Sale::quantity)));
            total += byRegion.get("east");
            total += sales.stream().map(Sale::product).distinct().sorted().limit(50).count();
            total += IntStream.range(0, 200_000).filter(i -> i % 3 == 0).map(i -> i * least).sum();
            total +=
                    sales.stream()
                            .limit(20_000)
                            .flatMap(sale -> Stream.of(sale.product, sale.quantity))
                            .reduce(0, Integer::sum);
        }
        System.out.println(total);
    }
}
