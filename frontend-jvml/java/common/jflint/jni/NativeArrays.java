package jflint.jni;

import java.lang.reflect.Array;
import jflint.C;
import jflint.Machine;
import jflint.Memory;
import jflint.Op;

/** The functions on arrays. Elements are lent as a copy, but for a critical region that is not checked. */
final class NativeArrays {
    private static final int COMMIT = 1;
    private static final int ABORT = 2;

    private NativeArrays() {}

    @C("jflint_heap_pin") private static native void pin(int thread);
    @C("jflint_heap_unpin") private static native void unpin(int thread);

    @Op("array.address") private static native long address(boolean[] array);
    @Op("array.address") private static native long address(byte[] array);
    @Op("array.address") private static native long address(char[] array);
    @Op("array.address") private static native long address(short[] array);
    @Op("array.address") private static native long address(int[] array);
    @Op("array.address") private static native long address(long[] array);
    @Op("array.address") private static native long address(float[] array);
    @Op("array.address") private static native long address(double[] array);

    /** In the order of each family of functions. */
    private static Class<?> type(int variant) {
        return switch (variant) {
            case 0 -> boolean[].class;
            case 1 -> byte[].class;
            case 2 -> char[].class;
            case 3 -> short[].class;
            case 4 -> int[].class;
            case 5 -> long[].class;
            case 6 -> float[].class;
            default -> double[].class;
        };
    }

    static long perform(Env env, int function) {
        switch (function) {
            case 171: return Array.getLength(array(env, false));
            case 172: return newObjects(env);
            case 173: return env.local(((Object[]) env.instanceAt(1, Object[].class))[env.number(2)]);
            case 174: return storeObject(env, (Object[]) env.instanceAt(1, Object[].class), env.objectAt(3));
            case 222: return enterCritical(env, array(env, true));
            case 223: return leaveCritical(env, array(env, true));
            default: break;
        }
        Class<?> type = type((function - Functions.NEW_ARRAY) % 8);
        if (function < Functions.GET_ELEMENTS) {
            return env.local(Array.newInstance(type.getComponentType(), env.number(1)));
        }
        Object array = env.objectAt(1);
        if (array == null || array.getClass() != type) {
            type.cast(env.instanceAt(1, type));
        }
        if (function < Functions.RELEASE_ELEMENTS) {
            return lend(env, array);
        }
        return function < Functions.GET_REGION ? takeBack(env, array) : copyRegion(env, array, function >= Functions.SET_REGION);
    }

    private static Object array(Env env, boolean isPrimitive) {
        Object array = env.objectAt(1);
        if (Checks.isOn() && (array == null || !array.getClass().isArray() || isPrimitive && array instanceof Object[])) {
            throw Checks.fail(env, isPrimitive ? "an array of a primitive type" : "an array", Checks.describeValue(array));
        }
        return array;
    }

    private static long elementSize(Object array) {
        return array instanceof byte[] ? 1 : array instanceof int[] ? 4 : Memory.size(array.getClass().getComponentType());
    }

    private static long newObjects(Env env) {
        Class<?> type = env.classAt(2);
        Object initial = env.objectAt(3);
        if (Checks.isOn()) {
            Checks.require(env, !type.isPrimitive(), "a class of objects", type.getName());
            Checks.value(env, "the initial element", type, initial);
        }
        Object[] array = (Object[]) Array.newInstance(type, env.number(1));
        java.util.Arrays.fill(array, initial);
        return env.local(array);
    }

    /** The JNI itself says that a misfit throws, so this is no fault of the glue. */
    private static long storeObject(Env env, Object[] array, Object value) {
        int index = env.number(2);
        Class<?> component = array.getClass().getComponentType();
        if (index >= 0 && index < array.length && value != null && !component.isInstance(value)) {
            String name = component.getTypeName();
            int inner = (name + "[").indexOf('[');
            throw new ArrayStoreException("type mismatch: can not store " + value.getClass().getName() + " to "
                    + name.substring(0, inner) + "[" + index + "]" + name.substring(inner));
        }
        array[index] = value;
        return 0;
    }

    private static long lend(Env env, Object array) {
        long size = elementSize(array) * Array.getLength(array);
        long copy = Loans.lend(env, array, size);
        Memory.copy(array, Memory.ARRAY_BASE, null, copy, size);
        return copy;
    }

    private static long takeBack(Env env, Object array) {
        int mode = env.number(3);
        if (Checks.isOn()) {
            Checks.require(env, mode >= 0 && mode <= ABORT, "the mode 0, JNI_COMMIT or JNI_ABORT", "another number");
            Loans.check(env, array, env.word(2));
        }
        // A critical region shows the array itself on HotSpot, so its changes cannot be abandoned.
        boolean isCritical = env.function > Functions.GET_CRITICAL;
        if (mode != ABORT || isCritical) {
            Memory.copy(null, env.word(2), array, Memory.ARRAY_BASE, elementSize(array) * Array.getLength(array));
        }
        if (mode != COMMIT || isCritical) {
            Loans.end(env.word(2));
        }
        return 0;
    }

    private static long copyRegion(Env env, Object array, boolean inward) {
        int start = env.number(2);
        int count = env.number(3);
        int length = Array.getLength(array);
        if (count < 0) {
            throw new ArrayIndexOutOfBoundsException("Length " + count + " is negative");
        }
        if (start < 0 || start > length - count) {
            throw new ArrayIndexOutOfBoundsException("Array region " + start + ".." + ((long) start + count) + " out of bounds for length " + length);
        }
        if (Checks.isOn()) {
            Checks.require(env, count == 0 || env.word(4) != 0, "a buffer", "NULL");
        }
        long size = elementSize(array);
        if (inward) {
            Memory.copy(null, env.word(4), array, Memory.ARRAY_BASE + size * start, size * count);
        } else {
            Memory.copy(array, Memory.ARRAY_BASE + size * start, null, env.word(4), size * count);
        }
        return 0;
    }

    private static long enterCritical(Env env, Object array) {
        if (Checks.isOn()) {
            env.critical++;
            return Loans.lendAgain(env, array) instanceof Long same ? same : lend(env, array);
        }
        if (env.word(2) != 0) {
            Machine.store(env.word(2), (byte) 0);
        }
        if (array == null || array instanceof Object[] || !array.getClass().isArray()) {
            throw new IllegalArgumentException("not an array of a primitive type");
        }
        pin(Machine.threadNumber());
        if (array instanceof byte[] a) return address(a);
        if (array instanceof char[] a) return address(a);
        if (array instanceof short[] a) return address(a);
        if (array instanceof int[] a) return address(a);
        if (array instanceof long[] a) return address(a);
        if (array instanceof float[] a) return address(a);
        return array instanceof double[] a ? address(a) : address((boolean[]) array);
    }

    private static long leaveCritical(Env env, Object array) {
        if (Checks.isOn()) {
            env.critical--;
            return takeBack(env, array);
        }
        unpin(Machine.threadNumber());
        return 0;
    }
}
