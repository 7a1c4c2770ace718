package java.util;

import jflint.Hidden;
import jflint.Inline;
import jflint.Mirror;
import jflint.Original;
import jflint.Replaces;

@Replaces("java.util.HashMap")
final class HashMap_ {
    @Original HashMap.Node<?, ?>[] table;

    @Original("hash") static native int hashAny(Object key);
    @Original("getNode") native HashMap.Node<?, ?> findAny(Object key);

    @Hidden
    @Inline
    static int hash(Object key) {
        if (!Keys.isPlain(key)) {
            return hashAny(key);
        }
        int hash = Keys.hash(key);
        return hash ^ hash >>> 16;
    }

    @Hidden
    HashMap.Node<?, ?> getNode(Object key) {
        HashMap.Node<?, ?>[] bins = table;
        if (bins == null || !Keys.isPlain(key)) {
            return findAny(key);
        }
        int hash = hash(key);
        for (HashMap.Node<?, ?> node = bins[hash & bins.length - 1]; node != null; node = node.next) {
            if (node.hash == hash && Keys.areEqual(key, node.key)) {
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
