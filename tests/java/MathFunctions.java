public class MathFunctions {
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
    }
}
