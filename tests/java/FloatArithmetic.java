public class FloatArithmetic {
    static final double[] EDGES = {
            0.0,
            -0.0,
            1.0,
            -5.5,
            0.1,
            3.0,
            1e300,
            Double.MIN_VALUE,
            Double.MAX_VALUE,
            Double.POSITIVE_INFINITY,
            Double.NEGATIVE_INFINITY,
            Double.NaN,
    };

    static String bits(double value) {
        return Long.toHexString(Double.doubleToLongBits(value)) + " ";
    }
    static String bits(float value) {
        return Integer.toHexString(Float.floatToIntBits(value)) + " ";
    }

    public static void main(String[] args) {
        for (double a : EDGES) {
            System.out.println(bits(-a) + bits(0.0 - a) + bits(a + 0.0) + bits(a * 0.0)
                    + bits(a - a) + bits(a / 10));
            for (double b : EDGES) {
                float x = (float) a, y = (float) b;
                System.out.println(
                        bits(a + b) + bits(a - b) + bits(a * b) + bits(a / b) + bits(a % b));
                System.out.println(
                        bits(x + y) + bits(x - y) + bits(x * y) + bits(x / y) + bits(x % y));
            }
        }
        double near = 1 + Math.ulp(1.0) * (1 << 22) + args.length;
        System.out.println(bits(near * near - near) + bits(Math.fma(near, near, -near)));
    }
}
