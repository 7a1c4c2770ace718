import java.util.*;
import java.util.concurrent.ConcurrentHashMap;

public class Maps {
    /** Few hash codes, so that buckets become trees. */
    record Key(int id) implements Comparable<Key> {
        @Override
        public int hashCode() {
            return id % 2;
        }
        @Override
        public int compareTo(Key other) {
            return id - other.id;
        }
    }

    public static void main(String[] args) {
        List<Map<String, Integer>> maps = List.of(new HashMap<>(), new LinkedHashMap<>(),
                new TreeMap<>(), new Hashtable<>(), new ConcurrentHashMap<>());
        for (Map<String, Integer> map : maps) {
            for (int i = 0; i < 100; i++) map.merge("k" + i * i % 37, i, Integer::sum);
            map.values().removeIf(n -> n % 4 == 0);
            map.computeIfAbsent("new", String::length);
            System.out.println(map + " " + map.equals(maps.get(0)));
        }
        Map<Key, Integer> colliding = new HashMap<>();
        for (int i = 0; i < 60; i++) colliding.put(new Key(i * 7 % 60), i);
        System.out.println(colliding.values() + " " + colliding.get(new Key(33)));
        Map<Object, Integer> mixed = new HashMap<>();
        for (int i = 0; i < 48; i++) {
            // The longs all have one hash, and so do the strings.
            for (Object key : Arrays.asList(i << 16, (long) i << 32 | i, (char) i, null,
                    Integer.toBinaryString(64 + i).replace("0", "Aa").replace("1", "BB"))) {
                System.out.print(mixed.get(key) + " " + (i % 3 == 0 ? null : mixed.put(key, i)) + " " + mixed.get(key) + ";");
            }
        }
        System.out.println(mixed.values());
        TreeMap<String, Integer> tree = new TreeMap<>(maps.get(0));
        System.out.println(tree.floorKey("k2") + " " + tree.headMap("k2").size() + " "
                + new TreeSet<>(Set.of(3, 1, 2)).descendingSet());
    }
}
