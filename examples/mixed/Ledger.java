import java.util.Map;
import java.util.TreeMap;

/** Keeps balances from one call of main to the next. */
public class Ledger {
    private static final Map<String, Long> balances = new TreeMap<>();

    public static void main(String[] args) {
        long balance = balances.getOrDefault(args[0], 0L) + Long.parseLong(args[1]);
        if (balance < 0) {
            throw new IllegalStateException(args[0] + " would be overdrawn");
        }
        balances.put(args[0], balance);
        System.out.println("Java: " + balances);
    }
}
