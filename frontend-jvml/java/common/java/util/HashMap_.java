package java.util;

import jflint.Mirror;
import jflint.Replaces;

@Replaces("java.util.HashMap")
final class HashMap_ {
    static Class<?> comparableClassFor(Object key) {
        return Mirror.comparableClassOf(key);
    }
}
