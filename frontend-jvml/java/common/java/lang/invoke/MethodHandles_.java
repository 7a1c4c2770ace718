package java.lang.invoke;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import jflint.Added;
import jflint.Fold;
import jflint.Replaces;
import jflint.Start;

/** A lookup has access to everything. */
@Replaces(value = "java.lang.invoke.MethodHandles", initializer = false)
final class MethodHandles_ {
    @Fold
    static MethodHandles.Lookup lookup() {
        return new MethodHandles.Lookup(Start.class);
    }

    /** What the compiler calls in place of {@code lookup}. */
    @Added
    @Fold
    public static MethodHandles.Lookup lookupFor(Class<?> caller) {
        return new MethodHandles.Lookup(caller);
    }

    @Fold
    static MethodHandles.Lookup publicLookup() {
        return new MethodHandles.Lookup(Object.class);
    }

    static MethodHandles.Lookup privateLookupIn(Class<?> type, MethodHandles.Lookup caller) {
        return new MethodHandles.Lookup(type);
    }

    @Fold
    static VarHandle arrayElementVarHandle(Class<?> array) {
        if (!array.isArray()) {
            throw new IllegalArgumentException("not an array: " + array);
        }
        return new Variable(array.getComponentType(), array, 0, false);
    }

    @Fold
    static VarHandle byteArrayViewVarHandle(Class<?> view, ByteOrder order) {
        return new Variable(view.getComponentType(), byte[].class, 0, order == ByteOrder.BIG_ENDIAN);
    }

    static MethodHandle insertArguments(MethodHandle target, int at, Object... values) {
        return new Reflective(target.type().dropParameterTypes(at, at + values.length), arguments -> {
            List<Object> all = new ArrayList<>(Arrays.asList(arguments));
            all.addAll(at, Arrays.asList(values));
            return ((Reflective) target).call(all.toArray());
        });
    }

    static MethodHandle dropArguments(MethodHandle target, int at, Class<?>... types) {
        return new Reflective(target.type().insertParameterTypes(at, types), arguments -> {
            List<Object> kept = new ArrayList<>(Arrays.asList(arguments));
            kept.subList(at, at + types.length).clear();
            return ((Reflective) target).call(kept.toArray());
        });
    }

    static MethodHandle constant(Class<?> type, Object value) {
        return new Reflective(MethodType.methodType(type), arguments -> value);
    }

    static MethodHandle identity(Class<?> type) {
        return new Reflective(MethodType.methodType(type, type), arguments -> arguments[0]);
    }

    static MethodHandle filterReturnValue(MethodHandle target, MethodHandle filter) {
        return new Reflective(target.type().changeReturnType(filter.type().returnType()), arguments -> {
            Object result = ((Reflective) target).call(arguments);
            return ((Reflective) filter).call(filter.type().parameterCount() == 0 ? new Object[0] : new Object[] {result});
        });
    }
}
