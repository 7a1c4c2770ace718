import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/** Digits of pi, factorials, modular powers and compound interest: big numbers. */
public class Digits {
    static BigInteger big(long value) {
        return BigInteger.valueOf(value);
    }

    static String pi(int count) {
        StringBuilder digits = new StringBuilder();
        BigInteger numerator = BigInteger.ONE, sum = BigInteger.ZERO, denominator = BigInteger.ONE;
        for (int k = 1; digits.length() < count; k++) {
            sum = sum.add(numerator.shiftLeft(1)).multiply(big(2 * k + 1));
            denominator = denominator.multiply(big(2 * k + 1));
            numerator = numerator.multiply(big(k));
            if (numerator.compareTo(sum) > 0) continue;
            BigInteger low = numerator.multiply(big(3)).add(sum), digit = low.divide(denominator);
            if (!digit.equals(low.add(numerator).divide(denominator))) continue;
            digits.append(digit);
            sum = sum.subtract(denominator.multiply(digit)).multiply(BigInteger.TEN);
            numerator = numerator.multiply(BigInteger.TEN);
        }
        return digits.substring(count - 10);
    }

    static BigInteger product(int from, int to) {
        if (from == to) return big(from);
        int middle = (from + to) / 2;
        return product(from, middle).multiply(product(middle + 1, to));
    }

    static int fermatWitnesses(int bits, int candidates) {
        int passed = 0;
        BigInteger candidate = BigInteger.ONE.shiftLeft(bits).add(BigInteger.ONE);
        for (int i = 0; i < candidates; i++, candidate = candidate.add(BigInteger.TWO)) {
            if (big(3).modPow(candidate.subtract(BigInteger.ONE), candidate).equals(BigInteger.ONE)) passed++;
        }
        return passed;
    }

    static BigDecimal interest(int accounts) {
        BigDecimal total = BigDecimal.ZERO, rate = new BigDecimal("0.0375");
        for (int account = 0; account < accounts; account++) {
            BigDecimal balance = BigDecimal.valueOf(100_000 + account, 2);
            for (int month = 0; month < 120; month++) {
                balance = balance.add(balance.multiply(rate).divide(BigDecimal.valueOf(12), 2, RoundingMode.HALF_EVEN));
            }
            total = total.add(balance);
        }
        return total;
    }

    public static void main(String[] args) {
        System.out.println(pi(3500));
        System.out.println(product(1, 60_000).toString().chars().map(c -> c - '0').sum());
        System.out.println(fermatWitnesses(1023, 700));
        System.out.println(interest(100_000));
    }
}
