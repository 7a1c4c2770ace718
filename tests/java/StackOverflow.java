// stress: 5003
public class StackOverflow {
    static int depth;
    static int unwound;

    static void endless() { endless(); }
    static long counting(long a, double b) {
        depth++;
        return counting(a + 1, b) + (long) b;
    }
    static Object allocating(Object previous) {
        return new Object[] {allocating(new Object[] {previous})};
    }

    static synchronized void guarded() {
        depth++;
        try {
            guarded();
        } finally {
            unwound++;
        }
    }

    /** Overflows again while it is handling an overflow. */
    static void stubborn(int[] retries) {
        try {
            stubborn(retries);
        } catch (StackOverflowError error) {
            if (retries[0]-- > 0) endless();
        }
    }

    @Override
    public String toString() {
        return "(" + this + ")";
    }

    public static void main(String[] args) {
        for (int round = 0; round < 2; round++) {
            Try.run(() -> endless());
            Try.run(() -> counting(0, 1));
            System.out.println(depth > 3000);
            Try.run(() -> allocating(null));
            Try.show(() -> new StackOverflow().toString());
            depth = unwound = 0;
            Try.run(() -> guarded());
            System.out.println((depth == unwound) + " " + Thread.holdsLock(StackOverflow.class));
            Try.run(() -> stubborn(new int[] {20}));
        }
    }
}
