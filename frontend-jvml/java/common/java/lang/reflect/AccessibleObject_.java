package java.lang.reflect;

import jflint.Fold;
import jflint.Replaces;

/** The caller is not known, so every member is open to it. */
@Replaces("java.lang.reflect.AccessibleObject")
final class AccessibleObject_ {
    boolean checkCanSetAccessible(Class<?> caller, Class<?> owner, boolean throwing) {
        return true;
    }

    @Fold
    boolean verifyAccess(Class<?> caller, Class<?> owner, Class<?> target, int modifiers) {
        return true;
    }

    void checkAccess(Class<?> caller, Class<?> owner, Class<?> target, int modifiers) {}
}
