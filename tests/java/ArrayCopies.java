import java.util.Arrays;

public class ArrayCopies {
    public static void main(String[] args) {
        int[] ints = {0, 1, 2, 3, 4, 5};
        System.arraycopy(ints, 0, ints, 1, 4);
        System.arraycopy(ints, 3, ints, 2, 3);
        System.out.println(Arrays.toString(ints));
        Object[] mixed = {"a", null, "c", 4, "e"};
        String[] strings = {"v", "w", "x", "y", "z"};
        Try.kind(() -> System.arraycopy(mixed, 0, strings, 0, 5));
        System.out.println(Arrays.toString(strings));
        System.arraycopy(mixed, 0, mixed, 1, 4);
        System.out.println(Arrays.toString(mixed));
        Try.kind(() -> System.arraycopy(ints, 0, new long[9], 0, 0));
        Try.kind(() -> System.arraycopy(ints, 0, mixed, 0, 0));
        Try.kind(() -> System.arraycopy("text", 0, ints, 0, 0));
        Try.kind(() -> System.arraycopy(ints, 0, null, -1, 0));
        Try.kind(() -> System.arraycopy(ints, 6, ints, 6, 0));
        Try.kind(() -> System.arraycopy(ints, 7, ints, 0, 0));
        Try.kind(() -> System.arraycopy(ints, 1, ints, 0, Integer.MAX_VALUE));
        Try.kind(() -> System.arraycopy(ints, 0, ints, 0, -1));
        Try.kind(() -> System.arraycopy(new Integer[1], 0, strings, 0, 1));
        System.out.println(Arrays.copyOf(strings, 7).getClass().getName()
                + Arrays.toString(Arrays.copyOfRange(ints, 4, 8)));
        Try.kind(() -> Arrays.copyOf(mixed, 5, String[].class));
        for (int length : new int[] {-1, 0, 2, 12}) {
            Try.show(() -> Arrays.toString(Arrays.copyOf(strings, length, Object[].class)));
            Try.kind(() -> Arrays.copyOf(strings, length, Object[].class)[1] = 1);
            Try.kind(() -> Arrays.copyOf(null, length, Object[].class));
        }
        System.arraycopy(mixed, 1, mixed, 0, 4);
        System.out.println(Arrays.toString(mixed));
    }
}
