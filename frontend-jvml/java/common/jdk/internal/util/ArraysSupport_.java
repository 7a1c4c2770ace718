package jdk.internal.util;

import jflint.Memory;
import jflint.Replaces;

@Replaces("jdk.internal.util.ArraysSupport")
final class ArraysSupport_ {
    /** The index of the first difference, or the complement of how many elements are left unchecked. */
    static int vectorizedMismatch(Object a, long from, Object b, long to, int length, int shift) {
        int same = (int) (Memory.matching(a, from, b, to, (long) length << shift) >> shift);
        return same < length ? same : ~0;
    }
}
