package jflint;

/** {@code System.arraycopy}, with HotSpot's order of checks and its messages. */
public final class Copies {
    private Copies() {}

    public static boolean fits(int from, int size, int to, int room, int count) {
        return (from | to | count) >= 0 && count <= size - from && count <= room - to;
    }

    @NoInline
    public static RuntimeException outOfBounds(String kind, int from, int size, int to, int room, int count) {
        String problem;
        if (from < 0) {
            problem = "source index " + from + " out of bounds for " + kind + "[" + size + "]";
        } else if (to < 0) {
            problem = "destination index " + to + " out of bounds for " + kind + "[" + room + "]";
        } else if (count < 0) {
            problem = "length " + count + " is negative";
        } else if (count > size - from) {
            problem = "last source index " + ((long) from + count) + " out of bounds for " + kind + "[" + size + "]";
        } else {
            problem = "last destination index " + ((long) to + count) + " out of bounds for " + kind + "[" + room + "]";
        }
        return new ArrayIndexOutOfBoundsException("arraycopy: " + problem);
    }

    /** The two are not arrays of one sort. */
    @NoInline
    public static RuntimeException mismatch(Object source, Object target) {
        if (source == null || target == null) {
            return new NullPointerException();
        }
        Class<?> from = source.getClass();
        Class<?> to = target.getClass();
        if (!from.isArray() || !to.isArray()) {
            String which = from.isArray() ? "destination type " + to.getName() : "source type " + from.getName();
            return new ArrayStoreException("arraycopy: " + which + " is not an array");
        }
        return new ArrayStoreException("arraycopy: type mismatch: can not copy " + kind(from) + "[] into " + kind(to) + "[]");
    }

    private static String kind(Class<?> array) {
        return array.getComponentType().isPrimitive() ? array.getComponentType().getName() : "object array";
    }

    /** The arrays differ in type, so they do not overlap. What is copied before a failure stays. */
    @NoInline
    public static void oneByOne(Object[] source, int from, Object[] target, int to, int count) {
        try {
            for (int i = 0; i < count; i++) {
                target[to + i] = source[from + i];
            }
        } catch (ArrayStoreException misfit) {
            Class<?> given = source.getClass().getComponentType(), wanted = target.getClass().getComponentType();
            throw new ArrayStoreException(given.isAssignableFrom(wanted)
                    ? "arraycopy: element type mismatch: can not cast one of the elements of " + given.getName()
                            + "[] to the type of the destination array, " + wanted.getName()
                    : "arraycopy: type mismatch: can not copy " + given.getName() + "[] into " + wanted.getName() + "[]");
        }
    }
}
