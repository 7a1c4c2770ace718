/** Builds and drops binary trees, beside one that stays: allocation and recursion. */
public class Trees {
    static final class Node {
        final Node left, right;

        Node(Node left, Node right) {
            this.left = left;
            this.right = right;
        }

        int size() {
            return left == null ? 1 : 1 + left.size() + right.size();
        }
    }

    static Node build(int depth) {
        return depth == 0 ? new Node(null, null) : new Node(build(depth - 1), build(depth - 1));
    }

    public static void main(String[] args) {
        int deepest = 19;
        Node lasting = build(deepest);
        for (int depth = 4; depth <= deepest; depth += 3) {
            long total = 0;
            for (int i = 0; i < 1 << (deepest - depth + 5); i++) total += build(depth).size();
            System.out.println(depth + " " + total);
        }
        System.out.println(lasting.size());
    }
}
