package java.util;

import jflint.Original;
import jflint.Rare;
import jflint.Replaces;

/** What the collections do only now and then. */
final class SlowPaths {
    private SlowPaths() {}

    @Replaces("java.util.ArrayList")
    static final class OfArrayList {
        @Original @Rare native Object[] grow();
    }

    @Replaces("java.util.Vector")
    static final class OfVector {
        @Original @Rare native Object[] grow();
    }

    @Replaces("java.util.ArrayDeque")
    static final class OfArrayDeque {
        @Original @Rare native void grow(int needed);
    }

    @Replaces("java.util.PriorityQueue")
    static final class OfPriorityQueue {
        @Original @Rare native void grow(int needed);
    }

    @Replaces("java.util.HashMap")
    static final class OfHashMap {
        @Original @Rare native HashMap.Node<?, ?>[] resize();
        @Original @Rare native void treeifyBin(HashMap.Node<?, ?>[] table, int hash);
    }

    @Replaces("java.util.HashMap$TreeNode")
    static final class OfTreeBin {
        @Original @Rare native HashMap.TreeNode<?, ?> getTreeNode(int hash, Object key);
        @Original @Rare native HashMap.TreeNode<?, ?> putTreeVal(HashMap<?, ?> map, HashMap.Node<?, ?>[] table, int hash, Object key, Object value);
        @Original @Rare native void removeTreeNode(HashMap<?, ?> map, HashMap.Node<?, ?>[] table, boolean movable);
    }

    @Replaces("java.util.BitSet")
    static final class OfBitSet {
        @Original @Rare native void ensureCapacity(int words);
    }
}
