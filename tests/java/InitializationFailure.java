public class InitializationFailure {
    static int zero;

    static class Throwing {
        static int field = 1 / zero;
        static void method() {}
    }
    static class Heir extends Throwing {
        static { System.out.println("never"); }
    }
    static class Erring {
        static {
            if (zero == 0) throw new AssertionError("as it is");
        }
    }

    static Leaking leaked;

    static class Leaking {
        static int field = 3;

        static {
            leaked = new Leaking();
            if (zero == 0) throw new IllegalStateException();
        }

        int constant() { return 4; }
        int read() { return field; }
    }

    public static void main(String[] args) {
        try {
            new Heir();
        } catch (ExceptionInInitializerError error) {
            System.out.println(error + " " + error.getCause());
        }
        Try.show(() -> Throwing.field);
        Try.run(() -> Throwing.method());
        Try.show(() -> new Heir());
        Try.show(() -> new Erring());
        Try.show(() -> new Erring());
        Try.show(() -> Leaking.field);
        Try.show(() -> leaked.constant());
        Try.show(() -> leaked.read());
    }
}
