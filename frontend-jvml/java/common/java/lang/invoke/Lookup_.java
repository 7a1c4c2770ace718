package java.lang.invoke;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import jflint.Fold;
import jflint.Initializes;
import jflint.Lookups;
import jflint.Replaces;
import jflint.Vm;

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

    MethodHandle unreflect(Method method) { return Reflective.of(method, method.getDeclaringClass()); }
    MethodHandle unreflectConstructor(Constructor<?> constructor) { return Reflective.of(constructor); }
    MethodHandle unreflectGetter(Field field) { return Reflective.of(field, false); }
    MethodHandle unreflectSetter(Field field) { return Reflective.of(field, true); }

    MethodHandle findVirtual(Class<?> owner, String name, MethodType type) throws NoSuchMethodException {
        return Reflective.of(Reflective.method(owner, name, type), owner);
    }

    MethodHandle findStatic(Class<?> owner, String name, MethodType type) throws NoSuchMethodException {
        return findVirtual(owner, name, type);
    }

    MethodHandle findConstructor(Class<?> owner, MethodType type) throws NoSuchMethodException {
        return Reflective.of(owner.getDeclaredConstructor(type.parameterArray()));
    }

    MethodHandle findGetter(Class<?> owner, String name, Class<?> type) throws NoSuchFieldException {
        return Reflective.of(Reflective.field(owner, name), false);
    }

    MethodHandle findSetter(Class<?> owner, String name, Class<?> type) throws NoSuchFieldException {
        return Reflective.of(Reflective.field(owner, name), true);
    }

    MethodHandle findStaticGetter(Class<?> owner, String name, Class<?> type) throws NoSuchFieldException {
        return Reflective.of(Reflective.field(owner, name), false);
    }

    MethodHandle findStaticSetter(Class<?> owner, String name, Class<?> type) throws NoSuchFieldException {
        return Reflective.of(Reflective.field(owner, name), true);
    }

    MemberName resolveOrFail(byte kind, Class<?> owner, String name, MethodType type) {
        throw Vm.unsupported("this way to find a method handle");
    }

    MethodHandle unreflectSpecial(Method method, Class<?> caller) {
        throw Vm.unsupported("Lookup.unreflectSpecial");
    }

    Class<?> defineClass(byte[] bytes) {
        throw Vm.unsupported("defining a class while the program runs: its code is compiled ahead of time");
    }
}
