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
}
