package java.lang.invoke;

import jflint.Fold;
import jflint.Initializes;
import jflint.Lookups;
import jflint.Replaces;

@Replaces(value = "java.lang.invoke.MethodHandles$Lookup", initializer = false)
final class Lookup_ {
    @Fold
    VarHandle findVarHandle(Class<?> holder, String name, Class<?> type) throws NoSuchFieldException {
        return new Variable(type, holder, Lookups.fieldOffset(holder, name), false);
    }

    @Fold
    VarHandle findStaticVarHandle(Class<?> holder, String name, Class<?> type) throws NoSuchFieldException {
        return new Variable(type, null, java.lang.reflect.Members.offset(holder.getDeclaredField(name)), false);
    }

    @Initializes
    Class<?> ensureInitialized(Class<?> type) {
        Lookups.initialize(type);
        return type;
    }
}
