import java.util.*;

public class Lists {
    record Loud() {
        @Override
        public boolean equals(Object other) {
            System.out.print(" compared ");
            return false;
        }

        @Override
        public int hashCode() {
            return 1;
        }
    }

    public static void main(String[] args) {
        List<Integer> list = new ArrayList<>();
        for (int i = 0; i < 40; i++) list.add(i * 17 % 23);
        list.removeIf(n -> n % 3 == 0);
        list.subList(2, 6).clear();
        Collections.shuffle(list, new Random(1));
        System.out.println(list + " " + list.hashCode() + " " + Collections.max(list) + " "
                + list.toArray(new Integer[0]).length);
        Deque<Integer> deque = new ArrayDeque<>(list);
        deque.addFirst(deque.pollLast());
        PriorityQueue<Integer> queue = new PriorityQueue<>(Comparator.reverseOrder());
        queue.addAll(new LinkedList<>(deque));
        System.out.println(deque.peek() + " " + queue.poll() + " " + queue.poll());
        BitSet bits = new BitSet();
        list.forEach(n -> bits.set(n * 9));
        System.out.println(bits + " " + bits.cardinality());
        List<Object> mixed = new ArrayList<>(Arrays.asList(null, 1000L, 1000, "a", 7, 1000));
        System.out.println(mixed.indexOf(1000) + " " + mixed.subList(3, 6).indexOf(1000) + " " + mixed.subList(0, 4).contains(7) + " " + mixed.indexOf(1000L));
        Map<List<?>, Integer> counts = new LinkedHashMap<>();
        for (Object[] parts : new Object[][] {{}, {1000}, {1000L}, {'a', "b"}, {'a', "c"}, {1, 2, 3L << 32}, {1, 2.5}, {"a", new Loud()}}) {
            for (List<?> key : List.of(List.of(parts), Arrays.asList(parts), new ArrayList<>(List.of(parts)))) {
                counts.merge(key, 1, Integer::sum);
                System.out.print(key.hashCode() + " " + key.equals(List.of(1000)) + key.equals(Arrays.asList('a', null)) + key.equals(List.of(1, 2)));
            }
        }
        System.out.println(counts.values());
        Random random = new Random(2);
        for (int bound : new int[] {1, 2, 7, 1 << 30, (1 << 30) + 1, (1 << 30) + 1, (1 << 30) + 1, Integer.MAX_VALUE, 0, Integer.MIN_VALUE}) {
            Try.show(() -> random.nextInt(bound));
        }
        Try.run(() -> {
            for (Integer n : list) list.remove(n);
        });
        Try.show(() -> list.get(99));
        Try.show(() -> List.of(1).add(2));
        Try.show(() -> Collections.emptyIterator().next());
    }
}
