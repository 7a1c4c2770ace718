// heap: 64m
// stress: 20011
public class Collector {
    static class Tree {
        Tree left, right;
        long value;

        static Tree of(int depth) {
            Tree tree = new Tree();
            tree.value = depth;
            if (depth > 0) {
                tree.left = of(depth - 1);
                tree.right = of(depth - 1);
            }
            return tree;
        }

        long sum() { return left == null ? value : value + left.sum() * 3 + right.sum(); }
    }

    static Tree inStatic;

    public static void main(String[] args) {
        Tree old = Tree.of(14);
        Object[] large = new Object[100_000];
        Tree chain = null;
        for (int i = 0; i < 200_000; i++) {
            Tree link = new Tree();
            link.right = chain;
            chain = link;
        }
        long sum = 0;
        for (int round = 0; round < 4000; round++) {
            Tree place = old;
            for (int bit = 0; bit < 8; bit++)
                place = (round >> bit & 1) == 0 ? place.left : place.right;
            place.left = Tree.of(round % 7);
            inStatic = Tree.of(3);
            large[round * 7919 % large.length] = new long[] {round};
            System.arraycopy(new Object[] {new long[] {-round}}, 0, large, round, 1);
            sum += new byte[round * 20].length + inStatic.sum();
        }
        for (Object element : large) sum = sum * 3 + (element == null ? 0 : ((long[]) element)[0]);
        for (; chain != null; chain = chain.right) sum++;
        System.out.println(sum + " " + old.sum());
    }
}
