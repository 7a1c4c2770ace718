package java.lang.invoke;

import java.nio.ByteOrder;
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
}
