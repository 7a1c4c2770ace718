// stress: 5003
import java.util.Random;
import java.util.function.DoubleBinaryOperator;

/** Every bit of these results is specified. */
public class StrictFunctions {
    static final double[] EDGES = {0, -0.0, 1, -1, 0.5, -0.5, 2, 22, 710, -710, 710.47, Math.PI, Math.PI / 2, -Math.PI / 4,
        3 * Math.PI, 1e22, 1e-9, -1e-20, Double.MIN_VALUE, Double.MAX_VALUE, Double.NaN, 1 / 0.0, -1 / 0.0};

    static void check(String name, DoubleBinaryOperator function) {
        StringBuilder line = new StringBuilder(name);
        long hash = 0;
        for (double x : EDGES) {
            for (double y : EDGES) hash = hash * 31 + Double.doubleToLongBits(function.applyAsDouble(x, y));
        }
        Random random = new Random(1);
        for (int range : new int[] {1, 3, 6, 11, 24, 70, 1100}) {
            line.append(' ').append(Long.toHexString(hash));
            hash = 0;
            for (int i = 0; i < 4000; i++) {
                double x = Math.scalb(2 * random.nextDouble() - 1, random.nextInt(2 * range) - range + 1);
                hash = hash * 31 + Double.doubleToLongBits(function.applyAsDouble(x, random.nextGaussian()));
            }
        }
        System.out.println(line.append(' ').append(Long.toHexString(hash)));
    }

    public static void main(String[] args) {
        check("sin", (x, y) -> StrictMath.sin(x));
        check("cos", (x, y) -> StrictMath.cos(x));
        check("tan", (x, y) -> StrictMath.tan(x));
        check("asin", (x, y) -> Math.asin(x));
        check("acos", (x, y) -> Math.acos(x));
        check("atan", (x, y) -> Math.atan(x));
        check("atan2", Math::atan2);
        check("log", (x, y) -> StrictMath.log(x));
        check("log10", (x, y) -> StrictMath.log10(x));
        check("log1p", (x, y) -> Math.log1p(x));
        check("expm1", (x, y) -> Math.expm1(x));
        check("sinh", (x, y) -> Math.sinh(x));
        check("cosh", (x, y) -> Math.cosh(x));
        check("tanh", (x, y) -> StrictMath.tanh(x));
        check("remainder", Math::IEEEremainder);
    }
}
