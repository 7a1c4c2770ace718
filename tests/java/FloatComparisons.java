public class FloatComparisons {
    static char mark(boolean holds) { return holds ? 'y' : 'n'; }

    public static void main(String[] args) {
        double[] values = {Double.NaN, 0.0, -0.0, 1, Double.NEGATIVE_INFINITY};
        for (double a : values) {
            for (double b : values) {
                float x = (float) a, y = (float) b;
                System.out.println("" + mark(a < b) + mark(a <= b) + mark(a == b) + mark(a != b)
                        + mark(a >= b) + mark(a > b) + mark(!(x < y)) + mark(!(x <= y))
                        + mark(!(x == y)) + mark(!(x >= y)) + mark(!(x > y)) + mark(a == a)
                        + Double.compare(a, b) + Float.compare(x, y));
                System.out.println(Math.min(a, b) + " " + Math.max(a, b) + " " + Math.min(x, y)
                        + " " + Math.max(x, y));
            }
        }
    }
}
