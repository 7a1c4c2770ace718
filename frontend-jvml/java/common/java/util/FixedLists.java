package java.util;

import jflint.Hidden;
import jflint.Inline;
import jflint.Original;
import jflint.Replaces;

/** The results of {@code List.of} and {@code Arrays.asList} as keys. With plain {@link Keys} they need no iterators. */
final class FixedLists {
    private static final long NO_HASH = Long.MIN_VALUE;

    private FixedLists() {}

    @Replaces("java.util.Arrays$ArrayList")
    static final class View {
        @Original native int size();
        @Original native Object get(int index);
    }

    /** Negative for any other object. */
    @Inline
    private static int size(Object list) {
        return list instanceof ImmutableCollections.List12<?> few ? few.size()
                : list instanceof ImmutableCollections.ListN<?> many ? many.size() : list instanceof View view ? view.size() : -1;
    }

    @Inline
    private static Object element(Object list, int index) {
        return list instanceof ImmutableCollections.List12<?> few ? few.get(index)
                : list instanceof ImmutableCollections.ListN<?> many ? many.get(index) : ((View) list).get(index);
    }

    @Inline
    static long hash(Object list) {
        int size = size(list), hash = 1;
        for (int index = 0; index < size; index++) {
            Object element = element(list, index);
            if (!Keys.isPlain(element)) {
                return NO_HASH;
            }
            hash = 31 * hash + Keys.hash(element);
        }
        return size < 0 ? NO_HASH : hash;
    }

    /** A map compares keys only if their hashes are the same, so unequal lists are rare. */
    @Inline
    static boolean areSurelyEqual(Object list, Object other) {
        int size = size(list);
        if (size < 0 || size != size(other)) {
            return false;
        }
        for (int index = 0; index < size; index++) {
            Object element = element(list, index);
            if (!Keys.isPlain(element) || !Keys.areEqual(element, element(other, index))) {
                return false;
            }
        }
        return true;
    }

    @Replaces("java.util.AbstractList")
    static final class OfAbstractList {
        @Original("hashCode") native int hashAny();
        @Original("equals") native boolean equalsAny(Object other);

        @Hidden
        @Override
        public int hashCode() {
            long hash = hash(this);
            return hash != NO_HASH ? (int) hash : hashAny();
        }

        @Hidden
        @Override
        public boolean equals(Object other) {
            return (Object) this == other || areSurelyEqual(this, other) || equalsAny(other);
        }
    }

    @Replaces("java.util.ImmutableCollections$AbstractImmutableList")
    static final class OfImmutableList {
        @Original("hashCode") native int hashAny();
        @Original("equals") native boolean equalsAny(Object other);

        @Hidden
        @Override
        public int hashCode() {
            long hash = hash(this);
            return hash != NO_HASH ? (int) hash : hashAny();
        }

        @Hidden
        @Override
        public boolean equals(Object other) {
            return (Object) this == other || areSurelyEqual(this, other) || equalsAny(other);
        }
    }
}
