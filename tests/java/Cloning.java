public class Cloning {
    static class Point implements Cloneable {
        long x = 1;
        final int[] shared = {2};

        @Override
        public Point clone() throws CloneNotSupportedException {
            return (Point) super.clone();
        }
    }

    static class Labelled extends Point {
        byte flag = 3;
        String label = "l" + flag;
    }

    public static void main(String[] args) throws Exception {
        Labelled original = new Labelled();
        int hash = original.hashCode();
        Labelled copy = (Labelled) ((Point) original).clone();
        original.x = 9;
        System.out.println(copy.x + " " + copy.flag + " " + copy.label + " "
                + (copy.shared == original.shared));
        System.out.println((copy != original) + " " + (hash == original.hashCode()));
        Try.show(() -> new Cloning().clone());
        Object[] rows = new int[][] {{1}, {2}};
        Object[] cloned = rows.clone();
        System.out.println(cloned.getClass().getName() + " " + (cloned[1] == rows[1]) + " "
                + new char[] {'a', 'b'}.clone()[1]);
    }
}
