package java.util.concurrent;

import jflint.Mirror;
import jflint.Replaces;

@Replaces("java.util.concurrent.ConcurrentHashMap")
final class ConcurrentHashMap_ {
    static Class<?> comparableClassFor(Object key) {
        return Mirror.comparableClassOf(key);
    }
}
