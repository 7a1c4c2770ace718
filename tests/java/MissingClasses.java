public class MissingClasses {
    static class Deleted {
        static int field;
        static void call() {}
    }
    interface DeletedFace {
        void run();
    }
    static class Orphan extends Deleted {}
    static class Holder {
        Deleted field;
        int size = 3;
        int measure(Deleted unused) { return size; }
    }

    static void optional(boolean used) {
        System.out.println("before");
        if (used) Deleted.call();
    }

    public static void main(String[] args) {
        optional(false);
        for (int round = 0; round < 2; round++) {
            Try.run(() -> optional(true));
            Try.show(() -> new Deleted());
            Try.show(() -> Deleted.field);
            Try.show(() -> Deleted.class);
            Try.kind(() -> System.out.println(new Deleted[1]));
            Try.kind(() -> new Orphan());
        }
        Object nothing = null, something = "s";
        Try.show(() -> nothing instanceof Deleted);
        Try.show(() -> (Deleted) nothing == null);
        Try.show(() -> something instanceof Deleted);
        Try.show(() -> new Holder().measure(new Holder().field));
        Try.kind(() -> {
            DeletedFace lambda = () -> {};
        });
    }
}
