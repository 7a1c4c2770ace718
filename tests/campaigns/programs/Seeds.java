import java.util.function.IntBinaryOperator;
import java.util.function.Supplier;

/** Uses nothing newer than Java 5, so that it can also stand as a class without stack maps. */
class Old00000 implements Comparable<Old00000>, Cloneable {
    static final long BIG = 1L << 40;
    static int[][] grid = new int[3][4];
    volatile double weight = 0.5;
    byte small;
    Old00000 next;

    @Override
    public int compareTo(Old00000 other) {
        return Double.compare(weight, other.weight);
    }

    synchronized long fold(char[] text, float scale) {
        long sum = BIG;
        for (char letter : text) {
            switch (letter) {
                case 'a': case 'b': case 'c': sum += letter; break;
                default: sum = sum * 31 >>> 1;
            }
        }
        return sum + (long) (scale * weight);
    }

    static int choose(int key, Object subject) {
        switch (key) {
            case -1000: return ((int[]) subject).length;
            case 7: return subject instanceof String ? ((String) subject).length() : 10 / (key - 7);
            default: return grid[key][key + 1]++;
        }
    }

    static long run() {
        Old00000 head = null;
        long sum = 0;
        for (int i = 0; i < 8; i++) {
            Old00000 node = new Old00000();
            node.next = head;
            node.small = (byte) (i * 50);
            Comparable<Old00000> comparable = head = node;
            try {
                synchronized (node) {
                    sum += choose(i, i > 4 ? "text" : node) + comparable.compareTo(node.next);
                }
            } catch (NullPointerException | IndexOutOfBoundsException e) {
                sum ^= i;
            } finally {
                sum += node.fold("cafe".toCharArray(), i) + node.small;
            }
        }
        return sum;
    }
}

/** Has bootstrap methods, annotations, signatures and stack maps. */
@Deprecated(since = "1")
record New00000(int count, String name) implements Supplier<String> {
    @Override
    public String get() {
        return name + count + 1.5;
    }

    private long twice(long n) {
        return n * 2 + count;
    }

    static long run() {
        New00000 self = new New00000(3, "three");
        long offset = self.get().length();
        IntBinaryOperator combine = (a, b) -> (int) self.twice(a + offset) - b;
        Supplier<String> name = self::name;
        return switch (name.get()) {
            case "one" -> 1;
            case "three" -> combine.applyAsInt(4, self.equals(new New00000(3, "x")) ? 1 : self.name.hashCode());
            default -> throw new IllegalStateException();
        };
    }
}
