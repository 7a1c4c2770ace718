public class IntArithmetic {
    static final int[] EDGES = {
            0, 1, -1, 2, -2, 7, -7, 46341, Integer.MAX_VALUE, Integer.MIN_VALUE};

    public static void main(String[] args) {
        for (int a : EDGES) {
            System.out.println(-a + " " + ~a + " " + Math.abs(a));
            for (int b : EDGES) {
                System.out.println((a + b) + " " + (a - b) + " " + a * b + " " + (a & b) + " "
                        + (a | b) + " " + (a ^ b));
                System.out.println(
                        (a < b) + " " + (a >= b) + " " + (a - b < 0) + " " + (a + 1 > a));
                if (b != 0) System.out.println(a / b + " " + a % b);
            }
        }
    }
}
