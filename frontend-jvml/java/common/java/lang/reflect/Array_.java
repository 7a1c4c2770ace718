package java.lang.reflect;

import jflint.Added;
import jflint.Boxes;
import jflint.Mirror;
import jflint.Replaces;

@Replaces("java.lang.reflect.Array")
final class Array_ {
    static Object newArray(Class<?> component, int length) {
        if (!component.isPrimitive()) {
            return Mirror.of(component).newArray(length);
        }
        if (component == boolean.class) return new boolean[length];
        if (component == byte.class) return new byte[length];
        if (component == char.class) return new char[length];
        if (component == short.class) return new short[length];
        if (component == int.class) return new int[length];
        if (component == long.class) return new long[length];
        if (component == float.class) return new float[length];
        if (component == double.class) return new double[length];
        throw new IllegalArgumentException();
    }

    static Object multiNewArray(Class<?> component, int[] lengths) {
        if (lengths.length == 0 || component == void.class) {
            throw new IllegalArgumentException(lengths.length == 0 ? "Empty dimensions array" : null);
        }
        for (int length : lengths) {
            if (length < 0) {
                throw new NegativeArraySizeException(Integer.toString(length));
            }
        }
        for (int i = 1; i < lengths.length; i++) {
            component = Mirror.of(component).arrayClass();
        }
        return nested(component, lengths, 0);
    }

    @Added
    private static Object nested(Class<?> component, int[] lengths, int depth) {
        Object array = newArray(component, lengths[depth]);
        for (int i = 0; depth + 1 < lengths.length && i < lengths[depth]; i++) {
            ((Object[]) array)[i] = nested(component.getComponentType(), lengths, depth + 1);
        }
        return array;
    }

    static int getLength(Object array) {
        if (array instanceof Object[] a) return a.length;
        if (array instanceof boolean[] a) return a.length;
        if (array instanceof byte[] a) return a.length;
        if (array instanceof char[] a) return a.length;
        if (array instanceof short[] a) return a.length;
        if (array instanceof int[] a) return a.length;
        if (array instanceof long[] a) return a.length;
        if (array instanceof float[] a) return a.length;
        if (array instanceof double[] a) return a.length;
        throw notAnArray(array);
    }

    static Object get(Object array, int index) {
        checkIndex(array, index);
        if (array instanceof boolean[] a) return a[index];
        if (array instanceof byte[] a) return a[index];
        if (array instanceof char[] a) return a[index];
        if (array instanceof short[] a) return a[index];
        if (array instanceof int[] a) return a[index];
        if (array instanceof long[] a) return a[index];
        if (array instanceof float[] a) return a[index];
        if (array instanceof double[] a) return a[index];
        return ((Object[]) array)[index];
    }

    static void set(Object array, int index, Object value) {
        checkIndex(array, index);
        if (array instanceof Object[] a) {
            if (value != null && !a.getClass().getComponentType().isInstance(value)) {
                throw new IllegalArgumentException("array element type mismatch");
            }
            a[index] = value;
        } else if (array instanceof boolean[] a) {
            a[index] = Boxes.booleanOf(value);
        } else if (array instanceof byte[] a) {
            a[index] = Boxes.byteOf(value);
        } else if (array instanceof char[] a) {
            a[index] = Boxes.charOf(value);
        } else if (array instanceof short[] a) {
            a[index] = Boxes.shortOf(value);
        } else if (array instanceof int[] a) {
            a[index] = Boxes.intOf(value);
        } else if (array instanceof long[] a) {
            a[index] = Boxes.longOf(value);
        } else if (array instanceof float[] a) {
            a[index] = Boxes.floatOf(value);
        } else if (array instanceof double[] a) {
            a[index] = Boxes.doubleOf(value);
        }
    }

    static boolean getBoolean(Object array, int index) {
        return Boxes.booleanOf(get(primitives(array), index));
    }

    static void setBoolean(Object array, int index, boolean value) {
        set(primitives(array), index, value);
    }

    static byte getByte(Object array, int index) {
        return Boxes.byteOf(get(primitives(array), index));
    }

    static void setByte(Object array, int index, byte value) {
        set(primitives(array), index, value);
    }

    static char getChar(Object array, int index) {
        return Boxes.charOf(get(primitives(array), index));
    }

    static void setChar(Object array, int index, char value) {
        set(primitives(array), index, value);
    }

    static short getShort(Object array, int index) {
        return Boxes.shortOf(get(primitives(array), index));
    }

    static void setShort(Object array, int index, short value) {
        set(primitives(array), index, value);
    }

    static int getInt(Object array, int index) {
        return Boxes.intOf(get(primitives(array), index));
    }

    static void setInt(Object array, int index, int value) {
        set(primitives(array), index, value);
    }

    static long getLong(Object array, int index) {
        return Boxes.longOf(get(primitives(array), index));
    }

    static void setLong(Object array, int index, long value) {
        set(primitives(array), index, value);
    }

    static float getFloat(Object array, int index) {
        return Boxes.floatOf(get(primitives(array), index));
    }

    static void setFloat(Object array, int index, float value) {
        set(primitives(array), index, value);
    }

    static double getDouble(Object array, int index) {
        return Boxes.doubleOf(get(primitives(array), index));
    }

    static void setDouble(Object array, int index, double value) {
        set(primitives(array), index, value);
    }

    @Added
    private static void checkIndex(Object array, int index) {
        if (index >= getLength(array) || index < 0) {
            throw new ArrayIndexOutOfBoundsException();
        }
    }

    @Added
    private static Object primitives(Object array) {
        if (array instanceof Object[]) {
            throw new IllegalArgumentException("Argument is not an array of primitive type");
        }
        return array;
    }

    @Added
    private static RuntimeException notAnArray(Object object) {
        return object == null ? new NullPointerException() : new IllegalArgumentException("Argument is not an array");
    }
}
