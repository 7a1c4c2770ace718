import java.util.*;

/** Counts, joins and searches with hash tables, keyed by boxes, records and strings. */
public class HashMaps {
    record Point(int x, int y) {}

    static int flood(int size) {
        Set<Point> seen = new HashSet<>();
        Deque<Point> pending = new ArrayDeque<>(List.of(new Point(0, 0)));
        while (!pending.isEmpty()) {
            Point at = pending.poll();
            if (at.x >= size || at.y >= 24 || (at.x * 7 + at.y * 3) % 11 == 10) continue;
            for (Point next : new Point[] {new Point(at.x + 1, at.y), new Point(at.x, at.y + 1)}) {
                if (seen.add(next)) pending.add(next);
            }
        }
        return seen.size();
    }

    public static void main(String[] args) {
        Random random = new Random(1);
        String[] words = new String[20_000];
        for (int i = 0; i < words.length; i++) words[i] = "word" + random.nextInt(1_000_000);
        long total = 0;
        for (int round = 0; round < 60; round++) {
            Map<Integer, Integer> counts = new HashMap<>();
            for (int i = 0; i < 300_000; i++) counts.merge(random.nextInt(50_000), 1, Integer::sum);
            for (Map.Entry<Integer, Integer> entry : counts.entrySet()) {
                total += entry.getKey() * entry.getValue();
            }
            Map<String, List<Integer>> places = new HashMap<>();
            for (int i = 0; i < 100_000; i++) {
                String word = words[random.nextInt(words.length)];
                places.computeIfAbsent(word, key -> new ArrayList<>()).add(i);
            }
            for (String word : words) total += places.getOrDefault(word, List.of()).size();
            total += flood(4000 + round);
        }
        System.out.println(total);
    }
}
