package java.util;

import jflint.Added;
import jflint.Hidden;
import jflint.Inline;
import jflint.Original;
import jflint.Replaces;

@Replaces("java.util.ArrayList")
final class ArrayList_ {
    @Original Object[] elementData;

    @Original("indexOfRange") native int searchAny(Object key, int from, int to);

    /** The call of {@code equals} serves the whole program, so it is seldom direct. */
    @Hidden
    @Inline
    int indexOfRange(Object key, int from, int to) {
        return key instanceof Integer number ? search(number, from, to) : searchAny(key, from, to);
    }

    @Added
    private int search(int number, int from, int to) {
        Object[] elements = elementData;
        for (int index = from; index < to; index++) {
            if (elements[index] instanceof Integer other && other == number) {
                return index;
            }
        }
        return -1;
    }
}
