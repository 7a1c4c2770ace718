import java.util.*;

public class Lists {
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
        Try.run(() -> {
            for (Integer n : list) list.remove(n);
        });
        Try.show(() -> list.get(99));
        Try.show(() -> List.of(1).add(2));
        Try.show(() -> Collections.emptyIterator().next());
    }
}
