package java.lang.invoke;

import jflint.Boxes;
import jflint.Hidden;
import sun.invoke.util.Wrapper;

/** What {@code asType} and {@code explicitCastArguments} do to arguments and results. */
final class Conversions {
    private Conversions() {}

    static MethodHandle adapt(MethodHandle target, MethodType to, boolean explicit) {
        MethodType from = target.type();
        return new Reflective(to, given -> {
            Object[] arguments = new Object[given.length];
            for (int i = 0; i < given.length; i++) {
                arguments[i] = convert(given[i], to.parameterType(i), from.parameterType(i), explicit);
            }
            return convert(Reflective.call(target, arguments), from.returnType(), to.returnType(), explicit);
        });
    }

    static Object zero(Class<?> type) {
        return type.isPrimitive() && type != void.class ? Boxes.box(type, 0) : null;
    }

    static Object convert(Object value, Class<?> from, Class<?> to, boolean explicit) {
        if (from == to) {
            return value;
        } else if (from == void.class || to == void.class || explicit && value == null) {
            return zero(to);
        } else if (!to.isPrimitive()) {
            return explicit && to.isInterface() ? value : to.cast(value);
        } else if (explicit) {
            return Wrapper.forPrimitiveType(to).cast(value, to);
        } else if (!Boxes.fits(to, java.util.Objects.requireNonNull(value))) {
            throw new ClassCastException("Cannot cast " + value.getClass().getName() + " to " + Wrapper.asWrapperType(to).getName());
        }
        return Boxes.box(to, Boxes.bits(to, value));
    }

    /** The values with those in a range replaced by others. */
    static Object[] splice(Object[] values, int from, int count, Object... others) {
        Object[] result = new Object[values.length - count + others.length];
        System.arraycopy(values, 0, result, 0, from);
        System.arraycopy(others, 0, result, from, others.length);
        System.arraycopy(values, from + count, result, from + others.length, values.length - from - count);
        return result;
    }

    /** Calls a handle on as many values as it takes, from an index on. Gives its result, or nothing for {@code void}. */
    @Hidden
    static Object[] callOn(MethodHandle handle, Object[] values, int from) throws Throwable {
        Object result = Reflective.call(handle, java.util.Arrays.copyOfRange(values, from, from + handle.type().parameterCount(), Object[].class));
        return handle.type().returnType() == void.class ? new Object[0] : new Object[] {result};
    }
}
