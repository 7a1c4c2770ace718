import java.util.*;

/** An order book, a cache and a ledger: sorted maps, linked maps, enums and boxed values. */
public class Markets {
    enum Side { BUY, SELL }

    static final class Order {
        final long id;
        int quantity;

        Order(long id, int quantity) {
            this.id = id;
            this.quantity = quantity;
        }
    }

    record Account(String branch, int number) {}

    static long trade(int orders, Random random) {
        Map<Side, TreeMap<Integer, Deque<Order>>> books = new EnumMap<>(Side.class);
        books.put(Side.BUY, new TreeMap<>(Comparator.reverseOrder()));
        books.put(Side.SELL, new TreeMap<>());
        long turnover = 0;
        for (int id = 0; id < orders; id++) {
            Side side = random.nextBoolean() ? Side.BUY : Side.SELL;
            int price = 10_000 + random.nextInt(400) + (side == Side.BUY ? 30 : -30);
            Order order = new Order(id, 1 + random.nextInt(100));
            var opposite = books.get(side == Side.BUY ? Side.SELL : Side.BUY);
            while (order.quantity > 0 && !opposite.isEmpty()) {
                var best = opposite.firstEntry();
                if (side == Side.BUY ? best.getKey() > price : best.getKey() < price) break;
                Order resting = best.getValue().peekFirst();
                int filled = Math.min(order.quantity, resting.quantity);
                order.quantity -= filled;
                resting.quantity -= filled;
                turnover += (long) filled * best.getKey() + resting.id % 3;
                if (resting.quantity == 0) best.getValue().removeFirst();
                if (best.getValue().isEmpty()) opposite.remove(best.getKey());
            }
            if (order.quantity > 0) books.get(side).computeIfAbsent(price, p -> new LinkedList<>()).add(order);
        }
        return turnover;
    }

    static int cacheHits(int requests, Random random) {
        Map<Long, String> cache = new LinkedHashMap<>(16, 0.75f, true) {
            @Override
            protected boolean removeEldestEntry(Map.Entry<Long, String> eldest) {
                return size() > 10_000;
            }
        };
        int hits = 0;
        for (int i = 0; i < requests; i++) {
            long key = (long) random.nextInt(200) * random.nextInt(200) + random.nextInt(50);
            if (cache.get(key) != null) hits++;
            else cache.put(key, "item-" + key);
        }
        return hits;
    }

    static long ledger(int transfers, Random random) {
        String[] branches = {"north", "south", "east", "west"};
        Map<Account, Long> balances = new HashMap<>();
        for (int i = 0; i < transfers; i++) {
            Account account = new Account(branches[random.nextInt(4)], random.nextInt(5000));
            balances.merge(account, (long) random.nextInt(2001) - 1000, Long::sum);
        }
        long check = 0;
        for (var entry : balances.entrySet()) check += entry.getKey().number() * entry.getValue();
        return check;
    }

    public static void main(String[] args) {
        Random random = new Random(5);
        System.out.println(trade(3_000_000, random));
        System.out.println(cacheHits(6_000_000, random));
        System.out.println(ledger(5_000_000, random));
    }
}
