package java.lang.invoke;

import java.lang.reflect.Array;
import java.nio.ByteOrder;
import java.util.List;
import jflint.Added;
import jflint.Fold;
import jflint.Mirror;
import jflint.Original;
import jflint.Replaces;
import jflint.Start;
import jflint.Varies;

/** The combinators that the JDK builds the others from. It still checks their arguments itself. */
@Replaces(value = "java.lang.invoke.MethodHandles", initializer = false)
final class MethodHandles_ {
    /** What the compiler calls in place of {@code lookup}. */
    @Added
    @Fold
    public static MethodHandles.Lookup lookupFor(Class<?> caller) {
        return new MethodHandles.Lookup(caller);
    }

    @Fold
    static MethodHandles.Lookup lookup() {
        return new MethodHandles.Lookup(Start.class);
    }

    @Fold
    static MethodHandles.Lookup publicLookup() {
        return (MethodHandles.Lookup) (Object) new Lookup_(Object.class, null, MethodHandles.Lookup.UNCONDITIONAL);
    }

    static MethodHandles.Lookup privateLookupIn(Class<?> type, MethodHandles.Lookup caller) throws IllegalAccessException {
        if (Mirror.of(caller.lookupClass()).moduleName == null && !type.getModule().isOpen(type.getPackageName())) {
            throw new IllegalAccessException(type.getModule() + " does not open " + type.getPackageName() + " to " + caller.lookupClass().getModule());
        }
        return new MethodHandles.Lookup(type);
    }

    @Fold
    static VarHandle arrayElementVarHandle(Class<?> array) {
        return new Variable(componentOf(array), array, 0, false);
    }

    @Fold
    static VarHandle byteArrayViewVarHandle(Class<?> view, ByteOrder order) {
        return new Variable(view.getComponentType(), byte[].class, 0, order == ByteOrder.BIG_ENDIAN);
    }

    @Added
    private static Class<?> componentOf(Class<?> array) {
        if (!array.isArray()) {
            throw new IllegalArgumentException("not an array: " + array);
        }
        return array.getComponentType();
    }

    static MethodHandle arrayConstructor(Class<?> array) {
        Class<?> component = componentOf(array);
        return new Reflective(MethodType.methodType(array, int.class), given -> Array.newInstance(component, (Integer) given[0]));
    }

    static MethodHandle arrayLength(Class<?> array) {
        componentOf(array);
        return new Reflective(MethodType.methodType(int.class, array), given -> Array.getLength(given[0]));
    }

    static MethodHandle arrayElementGetter(Class<?> array) {
        return new Reflective(MethodType.methodType(componentOf(array), array, int.class), given -> Array.get(given[0], (Integer) given[1]));
    }

    static MethodHandle arrayElementSetter(Class<?> array) {
        return new Reflective(MethodType.methodType(void.class, array, int.class, componentOf(array)), given -> {
            Array.set(given[0], (Integer) given[1], given[2]);
            return null;
        });
    }

    static MethodHandle invoker(MethodType type) {
        return new Reflective(type.invokerType(), given -> Reflective.call(((MethodHandle) given[0]).asType(type), Conversions.splice(given, 0, 1)));
    }

    static MethodHandle exactInvoker(MethodType type) {
        return new Reflective(type.invokerType(), given -> {
            MethodHandle target = (MethodHandle) given[0];
            if (target.type() != type) {
                throw ((Reflective) target).mismatch(type);
            }
            return Reflective.call(target, Conversions.splice(given, 0, 1));
        });
    }

    static MethodHandle spreadInvoker(MethodType type, int leading) {
        int spread = type.parameterCount() - leading;
        return invoker(type.asSpreaderType(Object[].class, leading, spread)).asSpreader(Object[].class, spread);
    }

    @Original static native void explicitCastArgumentsChecks(MethodHandle target, MethodType type);

    static MethodHandle explicitCastArguments(MethodHandle target, MethodType type) {
        explicitCastArgumentsChecks(target, type);
        return Conversions.adapt(target, type, true);
    }

    @Original static native boolean permuteArgumentChecks(int[] order, MethodType type, MethodType old);

    static MethodHandle permuteArguments(MethodHandle target, MethodType type, int... reorder) {
        int[] order = reorder.clone();
        permuteArgumentChecks(order, type, target.type());
        return new Reflective(type, given -> {
            Object[] arguments = new Object[order.length];
            for (int i = 0; i < order.length; i++) {
                arguments[i] = given[order[i]];
            }
            return Reflective.call(target, arguments);
        });
    }

    static MethodHandle constant(Class<?> type, Object value) {
        if (type == void.class) {
            throw new IllegalArgumentException("void type");
        }
        return insertArguments(identity(type), 0, new Object[] {value});
    }

    static MethodHandle identity(Class<?> type) {
        return new Reflective(MethodType.methodType(type, type), given -> given[0]);
    }

    static MethodHandle zero(Class<?> type) {
        return new Reflective(MethodType.methodType(type), given -> Conversions.zero(type));
    }

    @Original static native Class<?>[] insertArgumentsChecks(MethodHandle target, int count, int at);

    static MethodHandle insertArguments(MethodHandle target, int at, Object... values) {
        Class<?>[] types = insertArgumentsChecks(target, values.length, at);
        Object[] bound = new Object[values.length];
        for (int i = 0; i < values.length; i++) {
            bound[i] = Conversions.convert(values[i], Object.class, types[at + i], false);
        }
        return new Reflective(target.type().dropParameterTypes(at, at + bound.length), given -> Reflective.call(target, Conversions.splice(given, at, 0, bound)));
    }

    @Added
    private static MethodHandle drop(MethodHandle target, int at, Class<?>[] types) {
        if (at < 0 || at > target.type().parameterCount()) {
            throw new IllegalArgumentException("no argument type to remove");
        }
        return new Reflective(target.type().insertParameterTypes(at, types), given -> Reflective.call(target, Conversions.splice(given, at, types.length)));
    }

    @Varies
    static MethodHandle dropArguments0(MethodHandle target, int at, List<Class<?>> types) {
        return drop(target, at, types.toArray(new Class<?>[0]));
    }

    @Varies
    static MethodHandle dropArgumentsTrusted(MethodHandle target, int at, Class<?>[] types) {
        return drop(target, at, types);
    }

    static MethodHandle dropReturn(MethodHandle target) {
        return target.asFixedArity().asType(target.type().changeReturnType(void.class));
    }

    @Original static native void filterArgumentsCheckArity(MethodHandle target, int at, MethodHandle[] filters);
    @Original static native void filterArgumentChecks(MethodHandle target, int at, MethodHandle filter);

    /** The filters run from left to right. */
    static MethodHandle filterArguments(MethodHandle target, int at, MethodHandle... filters) {
        filterArgumentsCheckArity(target, at, filters);
        for (int i = filters.length - 1; i >= 0; i--) {
            target = filters[i] == null ? target : filterArgument(target, at + i, filters[i]);
        }
        return target;
    }

    static MethodHandle filterArgument(MethodHandle target, int at, MethodHandle filter) {
        filterArgumentChecks(target, at, filter);
        return collectArguments(target, at, filter);
    }

    @Original static native MethodType collectArgumentsChecks(MethodHandle target, int at, MethodHandle filter);

    static MethodHandle collectArguments(MethodHandle target, int at, MethodHandle filter) {
        int count = filter.type().parameterCount();
        return new Reflective(collectArgumentsChecks(target, at, filter),
                given -> Reflective.call(target, Conversions.splice(given, at, count, Conversions.callOn(filter, given, at))));
    }

    @Original static native void filterReturnValueChecks(MethodType target, MethodType filter);

    static MethodHandle filterReturnValue(MethodHandle target, MethodHandle filter) {
        filterReturnValueChecks(target.type(), filter.type());
        return collectArguments(filter, 0, target);
    }

    @Original static native Class<?> foldArgumentChecks(int at, MethodType target, MethodType combiner);

    static MethodHandle foldArguments(MethodHandle target, int at, MethodHandle combiner) {
        int results = foldArgumentChecks(at, target.type(), combiner.type()) == void.class ? 0 : 1;
        return new Reflective(target.type().dropParameterTypes(at, at + results),
                given -> Reflective.call(target, Conversions.splice(given, at, 0, Conversions.callOn(combiner, given, at))));
    }

    static MethodHandle throwException(Class<?> result, Class<? extends Throwable> thrown) {
        return new Reflective(MethodType.methodType(result, thrown), given -> {
            throw (Throwable) given[0];
        });
    }

    @Fold
    static VarHandle byteBufferViewVarHandle(Class<?> view, ByteOrder order) {
        return new Variable(view.getComponentType(), java.nio.ByteBuffer.class, 0, order == ByteOrder.BIG_ENDIAN);
    }
}
