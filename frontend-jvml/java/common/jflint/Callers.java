package jflint;

import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.Objects;
import jdk.internal.reflect.Reflection;

/**
 * Stands in for the methods that depend on who calls them, where the class path's code does. Each takes
 * the receiver, if there is one, then the arguments, and then the calling class. The library's own calls
 * go straight to those methods, which grant them everything.
 */
@SuppressWarnings("deprecation")
public final class Callers {
    @Replaces("java.lang.reflect.AccessibleObject")
    static final class Guarded {
        @Original boolean override;

        /** The last caller that was found to have access whatever the receiver. */
        Class<?> admitted;

        @Original("checkCanSetAccessible") native boolean decideOpening(Class<?> caller, Class<?> owner, boolean throwing);

        @Added
        boolean mayOpen(Class<?> caller, boolean throwing) {
            return !((Object) this instanceof Member member) || decideOpening(caller, member.getDeclaringClass(), throwing);
        }

        boolean checkCanSetAccessible(Class<?> caller, Class<?> owner, boolean throwing) {
            return true;
        }

        @Fold
        boolean verifyAccess(Class<?> caller, Class<?> owner, Class<?> target, int modifiers) {
            return true;
        }

        void checkAccess(Class<?> caller, Class<?> owner, Class<?> target, int modifiers) {}
    }

    private Callers() {}

    private static Guarded guarded(AccessibleObject member) {
        return (Guarded) (Object) member;
    }

    private static Class<?> target(Member member, Object receiver) {
        return member instanceof Constructor ? member.getDeclaringClass() : Modifier.isStatic(member.getModifiers()) ? null : receiver.getClass();
    }

    private static <M extends AccessibleObject & Member> M checked(M member, Object receiver, Class<?> caller) throws IllegalAccessException {
        if (!guarded(member).override && guarded(member).admitted != caller) {
            admit(member, receiver, caller);
        }
        return member;
    }

    @Rare
    private static <M extends AccessibleObject & Member> void admit(M member, Object receiver, Class<?> caller) throws IllegalAccessException {
        Reflection.ensureMemberAccess(caller, member.getDeclaringClass(), target(member, receiver), member.getModifiers());
        if (!Modifier.isProtected(member.getModifiers())) {
            guarded(member).admitted = caller;
        }
    }

    public static System.Logger getLogger(String name, Class<?> caller) {
        return System.LoggerFinder.getLoggerFinder().getLogger(Objects.requireNonNull(name), caller.getModule());
    }

    @Needs("Proxies")
    public static Class<?> getProxyClass(ClassLoader loader, Class<?>[] interfaces, Class<?> caller) {
        return Proxy.getProxyClass(loader, interfaces);
    }

    public static void setAccessible(AccessibleObject member, boolean flag, Class<?> caller) {
        member.setAccessible(flag && guarded(member).mayOpen(caller, true));
    }

    public static void setAccessible(AccessibleObject[] members, boolean flag, Class<?> caller) {
        for (AccessibleObject member : members) {
            setAccessible(member, flag, caller);
        }
    }

    public static boolean trySetAccessible(AccessibleObject member, Class<?> caller) {
        return guarded(member).mayOpen(caller, false) && member.trySetAccessible();
    }

    public static boolean canAccess(AccessibleObject object, Object receiver, Class<?> caller) {
        return object.canAccess(receiver) && (guarded(object).override || object instanceof Member member
                && Reflection.verifyMemberAccess(caller, member.getDeclaringClass(), target(member, receiver), member.getModifiers()));
    }

    public static Object invoke(Method method, Object receiver, Object[] arguments, Class<?> caller) throws IllegalAccessException, InvocationTargetException {
        return checked(method, receiver, caller).invoke(receiver, arguments);
    }

    public static Object newInstance(Constructor<?> constructor, Object[] arguments, Class<?> caller) throws ReflectiveOperationException {
        return checked(constructor, null, caller).newInstance(arguments);
    }

    public static Object newInstance(Class<?> type, Class<?> caller) throws ReflectiveOperationException {
        for (Constructor<?> constructor : type.getDeclaredConstructors()) {
            if (constructor.getParameterCount() == 0) {
                checked(constructor, null, caller);
            }
        }
        return type.newInstance();
    }

    public static Object get(Field f, Object o, Class<?> c) throws IllegalAccessException { return checked(f, o, c).get(o); }
    public static boolean getBoolean(Field f, Object o, Class<?> c) throws IllegalAccessException { return checked(f, o, c).getBoolean(o); }
    public static byte getByte(Field f, Object o, Class<?> c) throws IllegalAccessException { return checked(f, o, c).getByte(o); }
    public static char getChar(Field f, Object o, Class<?> c) throws IllegalAccessException { return checked(f, o, c).getChar(o); }
    public static short getShort(Field f, Object o, Class<?> c) throws IllegalAccessException { return checked(f, o, c).getShort(o); }
    public static int getInt(Field f, Object o, Class<?> c) throws IllegalAccessException { return checked(f, o, c).getInt(o); }
    public static long getLong(Field f, Object o, Class<?> c) throws IllegalAccessException { return checked(f, o, c).getLong(o); }
    public static float getFloat(Field f, Object o, Class<?> c) throws IllegalAccessException { return checked(f, o, c).getFloat(o); }
    public static double getDouble(Field f, Object o, Class<?> c) throws IllegalAccessException { return checked(f, o, c).getDouble(o); }
    public static void set(Field f, Object o, Object v, Class<?> c) throws IllegalAccessException { checked(f, o, c).set(o, v); }
    public static void setBoolean(Field f, Object o, boolean v, Class<?> c) throws IllegalAccessException { checked(f, o, c).setBoolean(o, v); }
    public static void setByte(Field f, Object o, byte v, Class<?> c) throws IllegalAccessException { checked(f, o, c).setByte(o, v); }
    public static void setChar(Field f, Object o, char v, Class<?> c) throws IllegalAccessException { checked(f, o, c).setChar(o, v); }
    public static void setShort(Field f, Object o, short v, Class<?> c) throws IllegalAccessException { checked(f, o, c).setShort(o, v); }
    public static void setInt(Field f, Object o, int v, Class<?> c) throws IllegalAccessException { checked(f, o, c).setInt(o, v); }
    public static void setLong(Field f, Object o, long v, Class<?> c) throws IllegalAccessException { checked(f, o, c).setLong(o, v); }
    public static void setFloat(Field f, Object o, float v, Class<?> c) throws IllegalAccessException { checked(f, o, c).setFloat(o, v); }
    public static void setDouble(Field f, Object o, double v, Class<?> c) throws IllegalAccessException { checked(f, o, c).setDouble(o, v); }
}
