// heap: 32m
// stress: 200003
public class OutOfMemory {
    record Node(Node next, long a, long b) {}

    static Object kept;

    static void fillWithNodes() {
        for (Node list = null;; kept = list) list = new Node(list, 1, 2);
    }

    static void fillWithArrays() {
        while (true) kept = new Object[] {kept, new byte[100_000]};
    }

    static void exhaust(Runnable filler) {
        try {
            filler.run();
        } catch (OutOfMemoryError error) {
            kept = null;
            System.out.println(error);
        }
    }

    public static void main(String[] args) {
        for (int round = 0; round < 2; round++) {
            exhaust(OutOfMemory::fillWithNodes);
            exhaust(OutOfMemory::fillWithArrays);
            exhaust(() -> kept = new long[1 << 28]);
            exhaust(() -> kept = new byte[Integer.MAX_VALUE]);
            kept = new byte[8 << 20];
            System.out.println(((byte[]) kept).length);
        }
    }
}
