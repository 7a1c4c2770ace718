package java.util;

import jflint.Added;
import jflint.Hidden;
import jflint.Inline;
import jflint.Mirror;
import jflint.Original;
import jflint.Replaces;

/**
 * The calls of {@code hashCode} and {@code equals} serve the whole program, so they are seldom direct. Strings
 * have their own. Tests for more classes would keep the methods from being inlined where the key's class is known.
 */
@Replaces("java.util.HashMap")
final class HashMap_ {
    @Original HashMap.Node<?, ?>[] table;

    @Original("hash") static native int hashAny(Object key);
    @Original("getNode") native HashMap.Node<?, ?> findAny(Object key);

    @Hidden
    @Inline
    static int hash(Object key) {
        if (key instanceof String text) {
            int hash = text.hashCode();
            return hash ^ hash >>> 16;
        }
        return hashAny(key);
    }

    @Hidden
    @Inline
    HashMap.Node<?, ?> getNode(Object key) {
        return key instanceof String text ? find(text) : findAny(key);
    }

    @Added
    private HashMap.Node<?, ?> find(String key) {
        HashMap.Node<?, ?>[] bins = table;
        if (bins == null) {
            return null;
        }
        int hash = hash(key);
        for (HashMap.Node<?, ?> node = bins[hash & bins.length - 1]; node != null; node = node.next) {
            if (node.hash == hash && (node.key == key || key.equals(node.key))) {
                return node;
            } else if (node instanceof HashMap.TreeNode<?, ?> tree) {
                return tree.getTreeNode(hash, key);
            }
        }
        return null;
    }

    static Class<?> comparableClassFor(Object key) {
        return Mirror.comparableClassOf(key);
    }
}
