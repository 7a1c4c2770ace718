package java.util.concurrent;

import jflint.Machine;
import jflint.Mirror;
import jflint.Replaces;

@Replaces("java.util.concurrent.ConcurrentHashMap")
final class ConcurrentHashMap_ {
    static Class<?> comparableClassFor(Object key) {
        return Mirror.comparableClassOf(key);
    }

    static ConcurrentHashMap.Node<?, ?> tabAt(ConcurrentHashMap.Node<?, ?>[] table, int index) {
        return (ConcurrentHashMap.Node<?, ?>) Machine.loadElement(table, index);
    }

    static void setTabAt(ConcurrentHashMap.Node<?, ?>[] table, int index, ConcurrentHashMap.Node<?, ?> node) {
        Machine.storeElement(table, index, node);
    }

    static boolean casTabAt(ConcurrentHashMap.Node<?, ?>[] table, int index, ConcurrentHashMap.Node<?, ?> old, ConcurrentHashMap.Node<?, ?> node) {
        return Machine.exchangeElement(table, index, old, node) == old;
    }
}
