package java.util.concurrent;

import jflint.Mirror;
import jflint.Replaces;

@Replaces("java.util.concurrent.ConcurrentHashMap")
final class ConcurrentHashMap_ {
    static Class<?> comparableClassFor(Object key) {
        return key instanceof Comparable && Mirror.of(key.getClass()).isComparableToItself() ? key.getClass() : null;
    }
}
