package jdk.internal.reflect;

import jflint.Fold;
import jflint.Replaces;
import jflint.Start;

@Replaces(value = "jdk.internal.reflect.Reflection", initializer = false)
final class Reflection_ {
    /** Every caller is taken to be on the class path, with access to all of it. */
    @Fold
    static Class<?> getCallerClass() {
        return Start.class;
    }

    static int getClassAccessFlags(Class<?> type) {
        return type.getModifiers();
    }

    static boolean areNestMates(Class<?> a, Class<?> b) {
        return a.getNestHost() == b.getNestHost();
    }

    static void registerFieldsToFilter(Class<?> type, java.util.Set<String> names) {}

    static void registerMethodsToFilter(Class<?> type, java.util.Set<String> names) {}

    static boolean verifyMemberAccess(Class<?> caller, Class<?> owner, Class<?> target, int modifiers) {
        return true;
    }

    static java.lang.reflect.Field[] filterFields(Class<?> type, java.lang.reflect.Field[] fields) {
        return fields;
    }

    static java.lang.reflect.Method[] filterMethods(Class<?> type, java.lang.reflect.Method[] methods) {
        return methods;
    }
}
