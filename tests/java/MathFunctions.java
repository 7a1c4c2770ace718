public class MathFunctions {
    static boolean isNear(double a, double b) {
        return Math.abs(a - b) <= Math.ulp(b);
    }

    public static void main(String[] args) {
        for (double d :
                new double[] {0.5, -0.5, 1.5, 2.5, -0.0, 0.49999999999999994, 1e18, Double.NaN}) {
            System.out.println(Math.round(d) + " " + Math.rint(d) + " " + Math.floor(d) + " "
                    + Math.ceil(d) + " " + Math.round((float) d));
            System.out.println(Math.sqrt(d) + " " + Math.abs(d) + " " + Math.signum(d) + " "
                    + Math.copySign(2, d) + " " + Math.nextUp(d));
        }
        // Math may be off by an ulp, so only StrictMath and the special cases can be compared.
        for (double d : new double[] {0.3, -0.9, 7, 1e-9, 1e22}) {
            System.out.println(StrictMath.sin(d) + " " + StrictMath.cos(d) + " " + StrictMath.tan(d)
                    + " " + StrictMath.atan2(d, 2));
            System.out.println(StrictMath.exp(d) + " " + StrictMath.log(d) + " "
                    + StrictMath.log10(d) + " " + StrictMath.pow(1.7, d));
            System.out.println(StrictMath.asin(d) + " " + StrictMath.acos(d) + " "
                    + StrictMath.atan(d) + " " + StrictMath.cbrt(d));
            System.out.println(StrictMath.sinh(d) + " " + StrictMath.tanh(d) + " "
                    + StrictMath.expm1(d) + " " + StrictMath.log1p(d));
            System.out.println(StrictMath.hypot(d, 3) + " " + StrictMath.cosh(d) + " "
                    + StrictMath.IEEEremainder(d, 0.7));
        }
        System.out.println(Math.pow(1, Double.NaN) + " " + Math.pow(Double.NaN, 0) + " "
                + Math.pow(-1, Double.POSITIVE_INFINITY));
        System.out.println(Math.pow(2, 62) + " " + Math.pow(-0.0, -3) + " " + Math.log10(1000) + " "
                + Math.exp(0) + " " + Math.log(0));
        double signalling = Double.longBitsToDouble(0x7ff0000000000001L + args.length);
        for (double d : new double[] {2, -2, 0.0, -0.0, Double.NEGATIVE_INFINITY, signalling}) {
            System.out.println(Math.pow(d, 0.5) + " " + Math.pow(d, 2) + " " + Math.pow(d, 0) + " "
                    + (float) Math.sin(d) + " " + (float) Math.cos(d));
        }
        System.out.println(Math.IEEEremainder(-0x1.8p-846, Double.MIN_NORMAL));
        int far = 0;
        for (int i = -3000; i <= 3000; i++) {
            for (double d : new double[] {i * 0.0071, i * Math.PI / 2, i * Math.PI + 1e-3, i * 777.7, Math.scalb(1.3, i / 50)}) {
                far += isNear(Math.sin(d), StrictMath.sin(d)) && isNear(Math.cos(d), StrictMath.cos(d)) ? 0 : 1;
            }
        }
        System.out.println(far + " sines are off");
    }
}
