/** Operands that only inlining makes constant, so that jflint folds them and javac does not. */
public class DivisionByConstants {
    static int div(int a, int b) { return a / b; }
    static int rem(int a, int b) { return a % b; }
    static long div(long a, long b) { return a / b; }
    static long rem(long a, long b) { return a % b; }

    public static void main(String[] args) {
        System.out.println(div(Integer.MIN_VALUE, -1) + " " + rem(Integer.MIN_VALUE, -1));
        System.out.println(div(Long.MIN_VALUE, -1L) + " " + rem(Long.MIN_VALUE, -1L));
        for (int a : new int[] {0, 5, -5, 1023, -1025, Integer.MAX_VALUE, Integer.MIN_VALUE}) {
            System.out.println(div(a, 1) + " " + div(a, -1) + " " + div(a, 2) + " " + div(a, -8)
                    + " " + div(a, 7));
            System.out.println(rem(a, 1) + " " + rem(a, -1) + " " + rem(a, 2) + " " + rem(a, -8)
                    + " " + rem(a, 7));
            System.out.println(div(a, Integer.MIN_VALUE) + " " + div((long) a << 32, 10L) + " "
                    + rem((long) a << 32, -1L));
        }
        Try.show(() -> div(1, 0));
        Try.show(() -> rem(0, 0));
        Try.show(() -> div(1L, 0L));
        Try.show(() -> rem(1L, args.length));
        Try.run(() -> { int unused = div(0, args.length); });
    }
}
