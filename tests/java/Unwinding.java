// stress: 101
public class Unwinding {
    static class Signal extends Exception {
        final int depth;

        Signal(int depth) {
            super(null, null, false, false);
            this.depth = depth;
        }
    }

    static long descend(int depth, long a, double b, String c) throws Signal {
        if (depth == 0) throw new Signal(0);
        if (depth % 100 != 0) return descend(depth - 1, a * 3, b + 1, c) + 1;
        String own = c + depth;
        try {
            return descend(depth - 1, a + 1, b * 2, own);
        } catch (Signal signal) {
            if (signal.depth < 3) throw new Signal(signal.depth + 1);
            return a + (long) b + own.hashCode();
        }
    }

    public static void main(String[] args) throws Exception {
        long sum = 0;
        for (int i = 0; i < 300; i++) sum = sum * 31 + descend(400 + i, i, i, "s");
        System.out.println(sum);
    }
}
