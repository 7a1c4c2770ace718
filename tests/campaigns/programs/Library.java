import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;

/** Executes a few hundred methods of the class library, for mutants to be made of. */
public class Library {
    public static void main(String[] args) {
        Map<String, List<Integer>> groups = new HashMap<>();
        PriorityQueue<Long> queue = new PriorityQueue<>(Comparator.reverseOrder());
        ArrayDeque<String> recent = new ArrayDeque<>();
        BitSet seen = new BitSet();
        BigInteger product = BigInteger.ONE;
        for (int i = 1; i < 120; i++) {
            int n = i * 7919 % 257;
            groups.computeIfAbsent("k" + n % 23, key -> new ArrayList<>()).add(n);
            queue.add((long) n * i);
            recent.addLast(Integer.toHexString(n).toUpperCase());
            if (recent.size() > 20) recent.removeFirst();
            seen.flip(n);
            product = product.multiply(BigInteger.valueOf(n + 1));
        }
        TreeMap<String, List<Integer>> sorted = new TreeMap<>(groups);
        sorted.remove("k11");
        sorted.values().forEach(list -> list.sort(Comparator.comparing(n -> n % 10)));
        System.out.println(sorted + " " + queue.poll() + " " + String.join("-", recent) + " " + seen);
        System.out.println(product.shiftRight(500) + " " + product.doubleValue());
    }
}
