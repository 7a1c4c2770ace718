import java.util.Arrays;
import java.util.Random;

/** Dynamic programming: a knapsack, a common subsequence, and ways to make change. */
public class Tables {
    static final int MODULUS = 1_000_000_007;

    static int knapsack(int[] weights, int[] values, int capacity) {
        int[] best = new int[capacity + 1];
        for (int item = 0; item < weights.length; item++) {
            for (int room = capacity; room >= weights[item]; room--) {
                best[room] = Math.max(best[room], best[room - weights[item]] + values[item]);
            }
        }
        return best[capacity];
    }

    static int commonSubsequence(String a, String b) {
        int[][] table = new int[a.length() + 1][b.length() + 1];
        for (int i = 1; i <= a.length(); i++) {
            for (int j = 1; j <= b.length(); j++) {
                if (a.charAt(i - 1) == b.charAt(j - 1)) {
                    table[i][j] = table[i - 1][j - 1] + 1;
                } else {
                    table[i][j] = Math.max(table[i - 1][j], table[i][j - 1]);
                }
            }
        }
        return table[a.length()][b.length()];
    }

    static long change(int[] coins, int amount) {
        long[] ways = new long[amount + 1];
        ways[0] = 1;
        for (int coin : coins) {
            for (int sum = coin; sum <= amount; sum++) {
                ways[sum] = (ways[sum] + ways[sum - coin]) % MODULUS;
            }
        }
        return ways[amount];
    }

    static String strand(Random random, int length) {
        char[] letters = new char[length];
        for (int i = 0; i < length; i++) letters[i] = "ACGT".charAt(random.nextInt(4));
        return new String(letters);
    }

    public static void main(String[] args) {
        Random random = new Random(7);
        int[] weights = new int[6000], values = new int[6000], coins = new int[2500];
        Arrays.setAll(weights, i -> 1 + random.nextInt(500));
        Arrays.setAll(values, i -> 1 + random.nextInt(1000));
        Arrays.setAll(coins, i -> 3 * i + 1);
        System.out.println(knapsack(weights, values, 100_000));
        int total = 0;
        for (int round = 0; round < 40; round++) {
            total += commonSubsequence(strand(random, 2000), strand(random, 2000));
        }
        System.out.println(total);
        System.out.println(change(coins, 100_000));
    }
}
