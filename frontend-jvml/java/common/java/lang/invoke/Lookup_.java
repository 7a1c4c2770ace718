package java.lang.invoke;

import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Members;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import jdk.internal.reflect.Reflection;
import jflint.Added;
import jflint.ClassLoaders;
import jflint.Fold;
import jflint.Initializes;
import jflint.Lookups;
import jflint.Needs;
import jflint.Original;
import jflint.Replaces;
import jflint.Vm;

/** Finds members by reflection. */
@Replaces(value = "java.lang.invoke.MethodHandles$Lookup", initializer = false)
final class Lookup_ {
    private static final class Revealed implements MethodHandleInfo {
        private final Member member;
        private final int kind;
        private final MethodType type;

        Revealed(Reflective handle) {
            member = handle.member;
            kind = handle.kind;
            MethodType whole = handle.type();
            type = member instanceof Constructor ? whole.changeReturnType(void.class)
                    : Modifier.isStatic(member.getModifiers()) ? whole : whole.dropParameterTypes(0, 1);
        }

        @Override public int getReferenceKind() { return kind; }
        @Override public Class<?> getDeclaringClass() { return member.getDeclaringClass(); }
        @Override public String getName() { return member instanceof Constructor ? "<init>" : member.getName(); }
        @Override public MethodType getMethodType() { return type; }
        @Override public int getModifiers() { return member.getModifiers(); }
        @Override public <T extends Member> T reflectAs(Class<T> expected, MethodHandles.Lookup lookup) { return expected.cast(member); }
        @Override public String toString() { return MethodHandleInfo.toString(kind, getDeclaringClass(), getName(), type); }
    }

    @Original Class<?> lookupClass;
    @Original int allowedModes;

    @Original Lookup_(Class<?> lookupClass, Class<?> previous, int modes) {}

    @Added
    @SuppressWarnings("deprecation")
    private <M extends AccessibleObject & Member> M checked(M member) throws IllegalAccessException {
        Class<?> owner = member.getDeclaringClass();
        boolean isAllowed = (allowedModes & MethodHandles.Lookup.PACKAGE) == 0
                ? Modifier.isPublic(member.getModifiers() & Reflection.getClassAccessFlags(owner))
                : lookupClass.getClassLoader() == null || Reflection.verifyMemberAccess(lookupClass, owner, lookupClass, member.getModifiers());
        if (!isAllowed && !member.isAccessible()) {
            throw new IllegalAccessException("member is not accessible: " + owner.getName() + "." + member.getName() + ", from " + lookupClass);
        }
        return member;
    }

    @Added
    private static Method declared(Class<?> owner, String name, MethodType type) {
        for (Method method : owner.getDeclaredMethods()) {
            if (method.getName().equals(name) && method.getReturnType() == type.returnType() && Arrays.equals(method.getParameterTypes(), type.ptypes())) {
                return method;
            }
        }
        Method found = owner.isInterface() || owner.getSuperclass() != null ? declared(owner.isInterface() ? Object.class : owner.getSuperclass(), name, type) : null;
        for (Class<?> above : owner.getInterfaces()) {
            found = found != null ? found : declared(above, name, type);
        }
        return found;
    }

    @Added
    private Method method(Class<?> owner, String name, MethodType type, boolean isStatic) throws NoSuchMethodException, IllegalAccessException {
        Method method = declared(owner, name, type);
        if (method == null || Modifier.isStatic(method.getModifiers()) != isStatic) {
            String message = "no such method: " + owner.getName() + "." + name + type + (isStatic ? "/invokeStatic" : owner.isInterface() ? "/invokeInterface" : "/invokeVirtual");
            if (method == null) {
                throw new NoSuchMethodException(message);
            }
            throw new IllegalAccessException(message);
        }
        return checked(method);
    }

    @Added
    private MethodHandle field(Class<?> owner, String name, Class<?> type, boolean sets) throws NoSuchFieldException, IllegalAccessException {
        for (Class<?> above = owner; above != null; above = above.getSuperclass()) {
            for (Field field : above.getDeclaredFields()) {
                if (field.getName().equals(name) && field.getType() == type) {
                    return field(field, owner, sets);
                }
            }
        }
        throw new NoSuchFieldException("no such field: " + owner.getName() + "." + name + "/" + type.getName());
    }

    @Added
    @SuppressWarnings("deprecation")
    private MethodHandle field(Field field, Class<?> receiver, boolean sets) throws IllegalAccessException {
        if (sets && Modifier.isFinal(field.getModifiers()) && !field.isAccessible()) {
            throw new IllegalAccessException("final field has no write access: " + field.getDeclaringClass().getName() + "." + field.getName());
        }
        return Reflective.of(checked(field), receiver, sets);
    }

    @Fold
    VarHandle findVarHandle(Class<?> holder, String name, Class<?> type) throws NoSuchFieldException {
        return new Variable(type, holder, Lookups.fieldOffset(holder, name), false);
    }

    @Fold
    VarHandle findStaticVarHandle(Class<?> holder, String name, Class<?> type) throws NoSuchFieldException {
        return new Variable(type, null, Members.offset(holder.getDeclaredField(name)), false);
    }

    @Needs("Fields")
    VarHandle unreflectVarHandle(Field field) {
        return new Variable(field.getType(), Modifier.isStatic(field.getModifiers()) ? null : field.getDeclaringClass(), Members.offset(field), false);
    }

    @Initializes
    Class<?> ensureInitialized(Class<?> type) {
        Lookups.initialize(type);
        return type;
    }

    MethodHandle unreflect(Method method) throws IllegalAccessException { return Reflective.of(checked(method), method.getDeclaringClass()); }
    MethodHandle unreflectSpecial(Method method, Class<?> caller) { return Reflective.special(method, caller); }
    MethodHandle unreflectConstructor(Constructor<?> constructor) throws IllegalAccessException { return Reflective.of(checked(constructor)); }
    MethodHandle unreflectGetter(Field field) throws IllegalAccessException { return field(field, field.getDeclaringClass(), false); }
    MethodHandle unreflectSetter(Field field) throws IllegalAccessException { return field(field, field.getDeclaringClass(), true); }
    MethodHandle findGetter(Class<?> owner, String name, Class<?> type) throws ReflectiveOperationException { return field(owner, name, type, false); }
    MethodHandle findSetter(Class<?> owner, String name, Class<?> type) throws ReflectiveOperationException { return field(owner, name, type, true); }
    MethodHandle findStaticGetter(Class<?> owner, String name, Class<?> type) throws ReflectiveOperationException { return field(owner, name, type, false); }
    MethodHandle findStaticSetter(Class<?> owner, String name, Class<?> type) throws ReflectiveOperationException { return field(owner, name, type, true); }

    MethodHandle findVirtual(Class<?> owner, String name, MethodType type) throws ReflectiveOperationException {
        return Reflective.of(method(owner, name, type, false), owner);
    }

    MethodHandle findStatic(Class<?> owner, String name, MethodType type) throws ReflectiveOperationException {
        return Reflective.of(method(owner, name, type, true), owner);
    }

    MethodHandle findSpecial(Class<?> owner, String name, MethodType type, Class<?> caller) throws ReflectiveOperationException {
        return Reflective.special(method(owner, name, type, false), caller);
    }

    MethodHandle findConstructor(Class<?> owner, MethodType type) throws ReflectiveOperationException {
        return unreflectConstructor(owner.getDeclaredConstructor(type.parameterArray()));
    }

    MethodHandle bind(Object receiver, String name, MethodType type) throws ReflectiveOperationException {
        MethodHandle method = findVirtual(receiver.getClass(), name, type);
        return method.bindTo(receiver).withVarargs(method.isVarargsCollector());
    }

    MethodHandleInfo revealDirect(MethodHandle handle) {
        if (((Reflective) handle).member == null) {
            throw new IllegalArgumentException("not a direct method handle");
        }
        return new Revealed((Reflective) handle);
    }

    MemberName resolveOrFail(byte kind, Class<?> owner, String name, MethodType type) {
        throw Vm.unsupported("this way to find a method handle");
    }

    Class<?> defineClass(byte[] bytes) {
        throw ClassLoaders.cannotDefine(null);
    }

    MethodHandles.Lookup defineHiddenClass(byte[] bytes, boolean initialize, MethodHandles.Lookup.ClassOption... options) {
        throw ClassLoaders.cannotDefine(null);
    }

    MethodHandles.Lookup defineHiddenClassWithClassData(byte[] bytes, Object data, boolean initialize, MethodHandles.Lookup.ClassOption... options) {
        throw ClassLoaders.cannotDefine(null);
    }
}
