package java.util.stream;

import jflint.Replaces;

/** Only parallel evaluation makes a tree of nodes. */
@Replaces("java.util.stream.Nodes")
final class Nodes_ {
    static <T> Node<T> flatten(Node<T> node, java.util.function.IntFunction<T[]> arrays) { return node; }
    static Node.OfInt flattenInt(Node.OfInt node) { return node; }
    static Node.OfLong flattenLong(Node.OfLong node) { return node; }
    static Node.OfDouble flattenDouble(Node.OfDouble node) { return node; }
}
