// stress: 101
import java.math.*;

public class BigNumbers {
    public static void main(String[] args) {
        BigInteger factorial = BigInteger.ONE;
        for (int i = 2; i <= 600; i++) factorial = factorial.multiply(BigInteger.valueOf(i));
        BigInteger prime = BigInteger.TWO.pow(521).subtract(BigInteger.ONE);
        System.out.println(factorial.pow(3).toString().hashCode() + " " + factorial.bitLength()
                + " " + factorial.mod(prime).toString(36));
        System.out.println(BigInteger.TEN.modPow(factorial, prime).toString(16) + " " + prime.sqrt()
                + " " + prime.negate().shiftRight(500));
        System.out.println(BigInteger.valueOf(17).modInverse(prime).gcd(factorial) + " "
                + prime.doubleValue());
        BigDecimal third = BigDecimal.ONE.divide(new BigDecimal(3), MathContext.DECIMAL128);
        System.out.println(third + " " + new BigDecimal(0.1) + " "
                + new BigDecimal("2").sqrt(new MathContext(40)));
        System.out.println(new BigDecimal("2.5").setScale(0, RoundingMode.HALF_EVEN) + " "
                + new BigDecimal("1200.00").stripTrailingZeros());
        Try.show(() -> BigDecimal.ONE.divide(new BigDecimal(3)));
        Try.show(() -> prime.longValueExact());
    }
}
