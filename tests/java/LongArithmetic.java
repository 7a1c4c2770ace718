public class LongArithmetic {
    static final long[] EDGES = {
            0, 1, -1, 10, -10, 1L << 31, 1L << 32, 3037000500L, Long.MAX_VALUE, Long.MIN_VALUE};

    public static void main(String[] args) {
        for (long a : EDGES) {
            System.out.println(-a + " " + ~a + " " + (int) a);
            for (long b : EDGES) {
                System.out.println((a + b) + " " + (a - b) + " " + a * b + " " + (a & b) + " "
                        + (a | b) + " " + (a ^ b));
                System.out.println(
                        (a < b) + " " + (a <= b) + " " + (a == b) + " " + Long.compare(a, b));
                if (b != 0) System.out.println(a / b + " " + a % b);
            }
        }
    }
}
