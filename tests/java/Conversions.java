public class Conversions {
    static int toInt(double value) { return (int) value; }
    static long toLong(float value) { return (long) value; }

    public static void main(String[] args) {
        double[] reals = {Double.NaN, -0.0, 0.99, -1.5, 300.7, 2147483647.5, -2147483649.0, 9.3e18,
                -1e300, 1e-50};
        for (double d : reals) {
            float f = (float) d;
            System.out.println((int) d + " " + (long) d + " " + (byte) d + " " + (short) d + " "
                    + (int) (char) d);
            System.out.println((int) f + " " + (long) f + " " + Float.floatToIntBits(f));
        }
        // The last rounds differently if it goes to float by way of double.
        for (long l : new long[] {-1, 128, 65535, 16777217, Long.MIN_VALUE, Long.MAX_VALUE,
                     0x4000004000000001L}) {
            System.out.println((byte) l + " " + (short) l + " " + (int) (char) l + " "
                    + (int) (char) (byte) l);
            System.out.println(Float.floatToIntBits(l) + " " + Double.doubleToLongBits(l) + " "
                    + (long) (float) (int) l);
        }
        System.out.println(toInt(Double.NaN) + " " + toInt(1e99) + " " + toLong(-1e30f) + " "
                + toLong(Float.NaN));
    }
}
