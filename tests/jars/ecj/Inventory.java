import java.io.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.function.*;
import java.util.stream.*;

public class Inventory<K extends Comparable<? super K>> implements Iterable<Inventory.Item<K>> {
    enum Kind { RAW, PART, PRODUCT { @Override int margin() { return 30; } }; int margin() { return 5; } }

    static final class Item<K> implements Serializable {
        final K key;
        final Kind kind;
        long count;

        Item(K key, Kind kind, long count) {
            this.key = key;
            this.kind = kind;
            this.count = count;
        }
    }

    private final NavigableMap<K, Item<K>> items = new ConcurrentSkipListMap<>();
    private int unused;

    @Override
    public Iterator<Item<K>> iterator() {
        return items.values().iterator();
    }

    synchronized void load(File file, Function<String, ? extends K> parse) throws IOException {
        try (BufferedReader in = new BufferedReader(new FileReader(file))) {
            for (String line; (line = in.readLine()) != null; ) {
                String[] cells = line.split(",");
                switch (cells[0]) {
                    case "add":
                        items.computeIfAbsent(parse.apply(cells[1]), key -> new Item<>(key, Kind.valueOf(cells[2]), 0)).count++;
                        break;
                    case "drop":
                        items.remove(parse.apply(cells[1]));
                        break;
                    default:
                        throw new IOException("unknown: " + cells[0]);
                }
            }
        } catch (IllegalArgumentException | IndexOutOfBoundsException fault) {
            throw new IOException(fault);
        }
    }

    CompletableFuture<Map<Kind, Long>> totals() {
        return CompletableFuture.supplyAsync(() -> StreamSupport.stream(spliterator(), false)
                .collect(Collectors.groupingBy(item -> item.kind, TreeMap::new, Collectors.summingLong(item -> item.count * item.kind.margin()))));
    }
}
