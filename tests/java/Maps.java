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
        TreeMap<String, Integer> tree = new TreeMap<>(maps.get(0));
        System.out.println(tree.floorKey("k2") + " " + tree.headMap("k2").size() + " "
                + new TreeSet<>(Set.of(3, 1, 2)).descendingSet());
    }
}
