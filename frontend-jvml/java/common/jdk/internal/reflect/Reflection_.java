package jdk.internal.reflect;

import jflint.Fold;
import jflint.Original;
import jflint.Replaces;
import jflint.Since;
import jflint.Start;

@Replaces(value = "jdk.internal.reflect.Reflection", initializer = false)
final class Reflection_ {
    /** Stands for the library, which has access to everything. Other callers go through {@code jflint.Callers}. */
    @Fold
    static Class<?> getCallerClass() {
        return Start.class;
    }

    static int getClassAccessFlags(Class<?> type) {
        return type.getModifiers() | (java.lang.reflect.Modifier.isProtected(type.getModifiers()) ? java.lang.reflect.Modifier.PUBLIC : 0);
    }

    static boolean areNestMates(Class<?> a, Class<?> b) {
        return a.getNestHost() == b.getNestHost();
    }

    static void registerFieldsToFilter(Class<?> type, java.util.Set<String> names) {}

    static void registerMethodsToFilter(Class<?> type, java.util.Set<String> names) {}

    @Original("verifyMemberAccess") static native boolean decideAccess(Class<?> caller, Class<?> owner, Class<?> target, int modifiers);

    static boolean verifyMemberAccess(Class<?> caller, Class<?> owner, Class<?> target, int modifiers) {
        return caller == Start.class || decideAccess(caller, owner, target, modifiers);
    }

    static java.lang.reflect.Field[] filterFields(Class<?> type, java.lang.reflect.Field[] fields) {
        return fields;
    }

    static java.lang.reflect.Method[] filterMethods(Class<?> type, java.lang.reflect.Method[] methods) {
        return methods;
    }

    /** All code has native access, and draws no warning for it. */
    @Since(25)
    static void ensureNativeAccess(Class<?> caller, Class<?> owner, String method, boolean isJni) {}
}
