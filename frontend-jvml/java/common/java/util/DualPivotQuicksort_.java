package java.util;

import jflint.Bulk;
import jflint.Replaces;

/** The JDK has already put NaNs and negative zeros aside. A parallel sort leaves each part to one thread. */
@Replaces("java.util.DualPivotQuicksort")
final class DualPivotQuicksort_ {
    @Replaces("java.util.DualPivotQuicksort$Sorter")
    static final class Sorter {}

    static void sort(Sorter sorter, int[] array, int depth, int from, int to) {
        Bulk.sort(array, from, to);
    }

    static void sort(Sorter sorter, long[] array, int depth, int from, int to) {
        Bulk.sort(array, from, to);
    }

    static void sort(Sorter sorter, float[] array, int depth, int from, int to) {
        Bulk.sort(array, from, to);
    }

    static void sort(Sorter sorter, double[] array, int depth, int from, int to) {
        Bulk.sort(array, from, to);
    }
}
