public class FloatText {
    public static void main(String[] args) {
        for (double d : new double[] {0.1, 1e7, 9999999, 1e-3, 1e-4, 1.0 / 3, 2e23, -0.0, 4.9e-324,
                     Double.MAX_VALUE}) {
            System.out.println(d + " " + (float) d + " " + Double.toHexString(d) + " "
                    + (Double.parseDouble("" + d) == d));
        }
        for (String text : new String[] {
                     "1e400", " 2.5f ", "0x1.8p1", "-NaN", "2.2250738585072011e-308", "1e", ""}) {
            Try.show(() -> Double.parseDouble(text));
        }
        System.out.println(
                Float.parseFloat("1.00000017881393421514957253748434595763683319091796875001"));
        System.out.println(Float.floatToRawIntBits(Float.intBitsToFloat(0x7fc00123)));
    }
}
