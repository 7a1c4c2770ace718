/** Recursion and backtracking: queens, permutations and Fibonacci's numbers. */
public class Search {
    final int size;
    final boolean[] columns, rising, falling;

    Search(int size) {
        this.size = size;
        columns = new boolean[size];
        rising = new boolean[2 * size];
        falling = new boolean[2 * size];
    }

    int queens(int row) {
        if (row == size) return 1;
        int count = 0;
        for (int column = 0; column < size; column++) {
            if (columns[column] || rising[row + column] || falling[row - column + size]) continue;
            columns[column] = rising[row + column] = falling[row - column + size] = true;
            count += queens(row + 1);
            columns[column] = rising[row + column] = falling[row - column + size] = false;
        }
        return count;
    }

    static void swap(int[] items, int i, int j) {
        int held = items[i];
        items[i] = items[j];
        items[j] = held;
    }

    /** The most flips that any permutation of the items from `start` on needs. */
    static int flips(int[] items, int start, int[] scratch) {
        int most = 0;
        if (start == items.length) {
            System.arraycopy(items, 0, scratch, 0, items.length);
            for (; scratch[0] != 0; most++) {
                for (int i = 0, j = scratch[0]; i < j; i++, j--) swap(scratch, i, j);
            }
        }
        for (int i = start; i < items.length; i++) {
            swap(items, start, i);
            most = Math.max(most, flips(items, start + 1, scratch));
            swap(items, start, i);
        }
        return most;
    }

    static int fibonacci(int n) {
        return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2);
    }

    public static void main(String[] args) {
        System.out.println(new Search(13).queens(0));
        System.out.println(flips(new int[] {0, 1, 2, 3, 4, 5, 6, 7, 8, 9}, 0, new int[10]));
        System.out.println(fibonacci(42));
    }
}
