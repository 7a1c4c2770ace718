import java.io.Serializable;

public class ArrayStores {
    static void store(Object[] array, Object value) { Try.run(() -> array[0] = value); }

    public static void main(String[] args) {
        Object[][] arrays = {
                new Object[1],
                new Number[1],
                new String[1],
                new Comparable<?>[1],
                new Serializable[1],
                new Cloneable[1],
                new int[1][],
                new Object[1][],
                new CharSequence[1][],
        };
        Object[] values = {
                null, "s", 1, new Object(), new int[0], new long[0], new String[0], new int[0][]};
        for (Object[] array : arrays) {
            for (Object value : values) store(array, value);
            for (Object[] other : arrays) Try.run(() -> swap(array, other));
        }
    }

    /** Only what comes from the same array is sure to fit. */
    static void swap(Object[] array, Object[] other) {
        Object own = array[0], foreign = other[0];
        array[0] = own;
        other[0] = own;
        array[0] = foreign;
    }
}
