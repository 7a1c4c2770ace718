public class ManyArguments {
    static String spread(int depth, long a, double b, Object c, float d, byte e, long f, double g,
            Object h, short i, double j, double k, double l, float m, double n, double o, char p,
            Object q, boolean r) {
        if (depth > 0) {
            return spread(depth - 1, f, g, q + "'", m, (byte) (e * 7), a, j, c, (short) (i * 99), k,
                           l, n, d, o, b, --p, h, !r)
                    + depth;
        }
        return a + " " + b + " " + c + " " + d + " " + e + " " + f + " " + g + " " + h + " " + i
                + " " + j + " " + k + " " + l + " " + m + " " + n + " " + o + " " + (int) p + " "
                + q + " " + r + " ";
    }

    static int count(Object... rest) { return rest == null ? -1 : rest.length; }

    public static void main(String[] args) {
        for (int depth = 0; depth < 5; depth++) {
            System.out.println(spread(depth, 1L << 40, 2, "c", 4, (byte) 5, -6, 7, "h", (short) 9,
                    10, 11, 12, 13, 14, 15, '\1', "q", true));
        }
        System.out.println(count() + " " + count((Object[]) null) + " " + count(new int[3]) + " "
                + count(1, "b"));
    }
}
