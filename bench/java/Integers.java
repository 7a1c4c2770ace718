/** A sieve, a quicksort, a checksum and an edit distance: loops over arrays of integers. */
public class Integers {
    static int countPrimes(int limit) {
        boolean[] composite = new boolean[limit + 1];
        int count = 0;
        for (int i = 2; i <= limit; i++) {
            if (composite[i]) continue;
            count++;
            for (int multiple = 2 * i; multiple <= limit; multiple += i) composite[multiple] = true;
        }
        return count;
    }

    static void sort(int[] numbers, int low, int high) {
        if (low >= high) return;
        int pivot = numbers[(low + high) >>> 1], i = low, j = high;
        while (i <= j) {
            while (numbers[i] < pivot) i++;
            while (numbers[j] > pivot) j--;
            if (i <= j) {
                int held = numbers[i];
                numbers[i++] = numbers[j];
                numbers[j--] = held;
            }
        }
        sort(numbers, low, j);
        sort(numbers, i, high);
    }

    static final int[] TABLE = new int[256];

    static int checksum(int[] numbers) {
        int sum = -1;
        for (int number : numbers) sum = TABLE[(sum ^ number) & 0xff] ^ (sum >>> 8);
        return sum;
    }

    static int distance(int[] a, int[] b) {
        int[] previous = new int[b.length + 1], row = new int[b.length + 1];
        for (int j = 0; j <= b.length; j++) previous[j] = j;
        for (int i = 1; i <= a.length; i++) {
            row[0] = i;
            for (int j = 1; j <= b.length; j++) {
                int cost = a[i - 1] == b[j - 1] ? 0 : 1;
                row[j] = Math.min(Math.min(row[j - 1], previous[j]) + 1, previous[j - 1] + cost);
            }
            int[] held = previous;
            previous = row;
            row = held;
        }
        return previous[b.length];
    }

    static int seed = 1;

    static int[] random(int count, int bound) {
        int[] numbers = new int[count];
        for (int i = 0; i < count; i++) {
            seed = seed * 1103515245 + 12345;
            numbers[i] = (seed >>> 8) % bound;
        }
        return numbers;
    }

    public static void main(String[] args) {
        for (int i = 0; i < 256; i++) {
            int entry = i;
            for (int bit = 0; bit < 8; bit++) entry = entry >>> 1 ^ (entry & 1) * 0xedb88320;
            TABLE[i] = entry;
        }
        long total = 0;
        for (int round = 0; round < 25; round++) {
            int[] numbers = random(300_000, 1_000_000);
            sort(numbers, 0, numbers.length - 1);
            for (int pass = 0; pass < 10; pass++) total += checksum(numbers);
            total += countPrimes(2_000_000 + round) + distance(random(3000, 4), random(3000, 4));
        }
        System.out.println(total);
    }
}
