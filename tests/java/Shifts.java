public class Shifts {
    static int left(int value, int count) { return value << count; }
    static long right(long value, int count) { return value >>> count; }

    public static void main(String[] args) {
        for (int count : new int[] {0, 1, 31, 32, 33, 63, 64, 65, -1, -32, Integer.MIN_VALUE}) {
            int i = 0x80000001;
            long l = 0x8000000000000001L;
            System.out.println((i << count) + " " + (i >> count) + " " + (i >>> count) + " "
                    + (i << (long) count));
            System.out.println((l << count) + " " + (l >> count) + " " + (l >>> count));
        }
        System.out.println(left(1, 32) + " " + left(1, -1) + " " + right(-1, 64) + " "
                + left(left(1, 20), 20));
        byte b = -1;
        b >>>= 1;
        short s = -32768;
        s >>>= 10;
        System.out.println(b + " " + s);
    }
}
