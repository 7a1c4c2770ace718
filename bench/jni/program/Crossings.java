import java.util.function.IntUnaryOperator;

/** Prints the nanoseconds that each kind of native call takes: the best of several rounds. */
public class Crossings {
    private static final int CALLS = 1_000_000;
    private static final int ROUNDS = 12;

    private int field = 1;

    private int callback(int value) {
        return value + 1;
    }

    private static native int numbers(int a, int b);
    private native Object references(Object a);
    private native int getField();
    private native int callBack(int value);
    private static native int region(int[] array);
    private static native int critical(int[] array);
    private static native String string(String text);

    private static void time(String name, IntUnaryOperator loop) {
        long best = Long.MAX_VALUE;
        int check = 0;
        for (int round = 0; round < ROUNDS; round++) {
            long start = System.nanoTime();
            check = loop.applyAsInt(CALLS);
            best = Math.min(best, System.nanoTime() - start);
        }
        System.out.println(name + ";" + check + ";" + (double) best / CALLS);
    }

    public static void main(String[] args) {
        System.loadLibrary("crossings");
        Crossings self = new Crossings();
        int[] array = {1, 2, 3, 4, 5, 6, 7, 8};
        time("static, two numbers", n -> { int sum = 0; while (n-- > 0) sum = numbers(sum, n); return sum; });
        time("instance, an object in and out", n -> { int sum = 0; while (n-- > 0) sum += self.references(array) == array ? 1 : 0; return sum; });
        time("with GetIntField", n -> { int sum = 0; while (n-- > 0) sum += self.getField(); return sum; });
        time("with CallIntMethod", n -> { int sum = 0; while (n-- > 0) sum = self.callBack(sum); return sum; });
        time("with GetIntArrayRegion", n -> { int sum = 0; while (n-- > 0) sum += region(array); return sum; });
        time("with a critical region", n -> { int sum = 0; while (n-- > 0) sum += critical(array); return sum; });
        time("with a string in and out", n -> { int sum = 0; while (n-- > 0) sum += string("a short text").length(); return sum; });
    }
}
