public class ArrayBounds {
    static void fill(int[] array, int from, int to, int step) {
        for (int i = from; i <= to; i += step) array[i]++;
    }

    public static void main(String[] args) {
        int[] array = new int[4];
        for (int index : new int[] {-1, 3, 4, Integer.MIN_VALUE, Integer.MAX_VALUE}) {
            Try.show(() -> array[index]);
            Try.show(() -> (new long[4])[index] = 1);
            Try.show(() -> (new Object[0])[index]);
        }
        Try.run(() -> fill(array, 0, array.length, 1));
        Try.run(() -> fill(array, 1, Integer.MAX_VALUE, Integer.MAX_VALUE));
        Try.run(() -> fill(array, 2, 3, -1));
        Try.run(() -> {
            for (int i = 0; i < array.length; i++) array[i + 1] += array[i];
        });
        Try.run(() -> { int unused = array[9]; });
        System.out.println(array[0] + " " + array[1] + " " + array[2] + " " + array[3]);
    }
}
