public class StackTraces {
    interface Greeter {
        default void greet() { fail(); }
    }

    static class Failure extends RuntimeException {
        Failure() { super("failure"); }
    }

    StackTraces() {
        new Greeter() {}.greet();
    }

    static void fail() { throw new Failure(); }
    static int divide(int by) { return 1 / by; }
    static int inlined(int by) { return divide(by) + 1; }

    static void trace(Runnable action) {
        try {
            action.run();
        } catch (RuntimeException caught) {
            for (StackTraceElement frame : caught.getStackTrace()) System.out.println(frame);
        }
    }

    public static void main(String[] args) {
        trace(StackTraces::new);
        trace(() -> inlined(0));
        trace(() -> System.out.println(args[0]));
        Exception outer = new Exception("outer", new Failure());
        outer.addSuppressed(new Error("suppressed"));
        outer.printStackTrace(System.out);
        System.out.println(Thread.currentThread().getStackTrace()[1]);
    }
}
