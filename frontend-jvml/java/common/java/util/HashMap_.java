package java.util;

import jflint.Mirror;
import jflint.Replaces;

@Replaces("java.util.HashMap")
final class HashMap_ {
    static Class<?> comparableClassFor(Object key) {
        return key instanceof Comparable && Mirror.of(key.getClass()).isComparableToItself() ? key.getClass() : null;
    }
}
