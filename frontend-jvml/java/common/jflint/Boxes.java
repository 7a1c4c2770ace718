package jflint;

/** Unboxes with the widening that reflection allows. */
public final class Boxes {
    private Boxes() {}

    private static RuntimeException mismatch(Object value) {
        return new IllegalArgumentException(value == null ? null : "argument type mismatch");
    }

    public static boolean booleanOf(Object value) {
        if (value instanceof Boolean box) return box;
        throw mismatch(value);
    }

    public static char charOf(Object value) {
        if (value instanceof Character box) return box;
        throw mismatch(value);
    }

    public static byte byteOf(Object value) {
        if (value instanceof Byte box) return box;
        throw mismatch(value);
    }

    public static short shortOf(Object value) {
        return value instanceof Short box ? box.shortValue() : byteOf(value);
    }

    public static int intOf(Object value) {
        if (value instanceof Integer box) return box;
        return value instanceof Character box ? box.charValue() : shortOf(value);
    }

    public static long longOf(Object value) {
        return value instanceof Long box ? box.longValue() : intOf(value);
    }

    public static float floatOf(Object value) {
        return value instanceof Float box ? box.floatValue() : longOf(value);
    }

    public static double doubleOf(Object value) {
        if (value instanceof Double box) return box;
        return value instanceof Float box ? box.doubleValue() : longOf(value);
    }

    /** Whether a value can be passed as a type, by identity or by widening. */
    public static boolean fits(Class<?> type, Object value) {
        if (!type.isPrimitive()) return value == null || type.isInstance(value);
        if (type == boolean.class) return value instanceof Boolean;
        if (type == char.class) return value instanceof Character;
        int room = type == byte.class ? 1 : type == short.class ? 2 : type == int.class ? 3
                : type == long.class ? 4 : type == float.class ? 5 : 6;
        int size = value instanceof Byte ? 1 : value instanceof Short ? 2 : value instanceof Integer || value instanceof Character ? 3
                : value instanceof Long ? 4 : value instanceof Float ? 5 : value instanceof Double ? 6 : 7;
        return size <= room;
    }

    /** The bits of a value as a primitive type, with their sign extended. */
    public static long bits(Class<?> type, Object value) {
        if (type == int.class) return intOf(value);
        if (type == long.class) return longOf(value);
        if (type == boolean.class) return booleanOf(value) ? 1 : 0;
        if (type == float.class) return Float.floatToRawIntBits(floatOf(value));
        if (type == double.class) return Double.doubleToRawLongBits(doubleOf(value));
        return type == char.class ? (short) charOf(value) : shortOf(value);
    }

    public static Object box(Class<?> type, long bits) {
        if (type == int.class) return (int) bits;
        if (type == long.class) return bits;
        if (type == boolean.class) return bits != 0;
        if (type == float.class) return Float.intBitsToFloat((int) bits);
        if (type == double.class) return Double.longBitsToDouble(bits);
        if (type == char.class) return (char) bits;
        if (type == short.class) return (short) bits;
        return (byte) bits;
    }
}
