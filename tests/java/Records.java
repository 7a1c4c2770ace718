public class Records {
    sealed interface Shape permits Empty, All, Pair {}
    record Empty() implements Shape {}
    record All(boolean z, byte b, char c, short s, int i, long j, float f, double d, String text)
            implements Shape {}

    record Pair<V>(V left, V right) implements Shape {
        Pair {
            if (left == null) throw new IllegalArgumentException("left");
        }
    }

    static All all(float f, double d, String text) {
        return new All(true, (byte) -1, 'c', (short) 2, 3, 1L << 40, f, d, text);
    }

    public static void main(String[] args) {
        Shape[] shapes = {
                new Empty(),
                all(Float.NaN, 0.0, null),
                all(Float.NaN, 0.0, null),
                all(Float.NaN, -0.0, null),
                all(1, 0, "t"),
                new Pair<>(new Empty(), null),
                new Pair<>(new Empty(), null),
        };
        for (Shape shape : shapes) {
            StringBuilder equal = new StringBuilder();
            for (Shape other : shapes) equal.append(shape.equals(other) ? '1' : '0');
            System.out.println(
                    shape + " " + shape.hashCode() + " " + equal + " " + shape.equals(null));
        }
        Try.show(() -> new Pair<>(null, 1));
        record Local(int[] array) {}
        System.out.println(new Local(new int[0]).equals(new Local(new int[0])) + " "
                + new Local(null) + " " + Local.class.isRecord());
    }
}
