public class FailedCasts {
    interface Shape {}
    static class Circle implements Shape {}
    static class Square implements Shape {}

    @SuppressWarnings("unchecked")
    static <V> V pretend(Object value) {
        return (V) value;
    }

    public static void main(String[] args) {
        Object circle = new Circle(), text = "s", ints = new int[0], nothing = null;
        Try.show(() -> (Square) circle);
        Try.show(() -> (Shape) text);
        Try.show(() -> (Integer) text);
        Try.show(() -> (Runnable) circle);
        Try.show(() -> (Object[]) ints);
        Try.show(() -> (Circle[]) (Object) new Shape[0]);
        Try.show(() -> (Square) nothing);
        Try.run(() -> { String unused = pretend(1); });
    }
}
