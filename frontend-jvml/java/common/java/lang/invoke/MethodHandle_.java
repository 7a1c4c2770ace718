package java.lang.invoke;

import java.lang.reflect.Array;
import jflint.Added;
import jflint.Hidden;
import jflint.Original;
import jflint.Replaces;

/** Every handle is a {@link Reflective}. */
@Replaces(value = "java.lang.invoke.MethodHandle", initializer = false)
final class MethodHandle_ {
    @Replaces(value = "java.lang.invoke.LambdaForm", initializer = false)
    static final class Form {}

    @Replaces(value = "java.lang.invoke.Invokers", initializer = false)
    static final class Callers_ {}

    @Original MethodType type;

    MethodHandle_(MethodType type, LambdaForm form) {
        this.type = type;
    }

    @Added
    private Reflective self() {
        return (Reflective) (Object) this;
    }

    @Added
    @Hidden
    final Object invokeBoxed(Object[] arguments, String descriptor) throws Throwable {
        return Reflective.call(self().fittedTo(descriptor, false), arguments);
    }

    @Added
    @Hidden
    final Object invokeExactBoxed(Object[] arguments, String descriptor) throws Throwable {
        return Reflective.call(self().fittedTo(descriptor, true), arguments);
    }

    Object invokeWithArguments(Object... given) throws Throwable {
        Object[] arguments = given == null ? new Object[0] : given;
        return Reflective.call(asType(MethodType.genericMethodType(arguments.length)), arguments);
    }

    MethodHandle asType(MethodType wanted) {
        int last = type.parameterCount() - 1;
        if (wanted == type) {
            return self();
        } else if (self().collects && wanted.parameterCount() >= last
                && !(wanted.parameterCount() == last + 1 && type.parameterType(last).isAssignableFrom(wanted.parameterType(last)))) {
            return asCollector(last, type.parameterType(last), wanted.parameterCount() - last).asType(wanted);
        } else if (!type.isConvertibleTo(wanted)) {
            throw new WrongMethodTypeException("cannot convert " + this + " to " + wanted);
        }
        return Conversions.adapt(self(), wanted, false);
    }

    @Original native boolean asCollectorChecks(Class<?> array, int at, int length);

    MethodHandle asCollector(int at, Class<?> array, int length) {
        asCollectorChecks(array, at, length);
        Reflective target = self();
        return new Reflective(type.asCollectorType(array, at, length), arguments -> {
            Object collected = Array.newInstance(array.getComponentType(), length);
            for (int i = 0; i < length; i++) {
                Array.set(collected, i, arguments[at + i]);
            }
            return Reflective.call(target, Conversions.splice(arguments, at, length, new Object[] {collected}));
        });
    }

    @Original native MethodType asSpreaderChecks(Class<?> array, int at, int length);

    MethodHandle asSpreader(int at, Class<?> array, int length) {
        MethodType spread = asSpreaderChecks(array, at, length);
        MethodHandle target = asFixedArity().asType(spread);
        return new Reflective(spread.replaceParameterTypes(at, at + length, array), arguments -> {
            Object[] elements = new Object[arguments[at] == null && length == 0 ? 0 : Array.getLength(arguments[at])];
            if (elements.length != length) {
                throw new IllegalArgumentException("array is not of length " + length);
            }
            for (int i = 0; i < length; i++) {
                elements[i] = Array.get(arguments[at], i);
            }
            return Reflective.call(target, Conversions.splice(arguments, at, 1, elements));
        });
    }

    MethodHandle asVarargsCollector(Class<?> array) {
        int last = type.parameterCount() - 1;
        asCollectorChecks(array, last, 0);
        Reflective collector = new Reflective(type.changeParameterType(last, array), self().target);
        collector.collects = true;
        return collector;
    }

    boolean isVarargsCollector() {
        return self().collects;
    }

    MethodHandle asFixedArity() {
        return self().collects ? new Reflective(type, self().target) : self();
    }

    MethodHandle bindTo(Object first) {
        return MethodHandles.insertArguments(self(), 0, new Object[] {type.leadingReferenceParameter().cast(first)});
    }
}
