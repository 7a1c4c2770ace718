/** Prints what a piece of code gives or throws. */
public final class Try {
    public interface Expression {
        Object get() throws Throwable;
    }

    public interface Statement {
        void run() throws Throwable;
    }

    public static void show(Expression expression) {
        try {
            System.out.println(expression.get());
        } catch (Throwable thrown) {
            System.out.println(thrown);
        }
    }

    public static void run(Statement statement) {
        show(() -> {
            statement.run();
            return "done";
        });
    }

    /** For errors whose message is not specified. */
    public static void kind(Statement statement) {
        try {
            statement.run();
            System.out.println("done");
        } catch (Throwable thrown) {
            System.out.println(thrown.getClass().getName());
        }
    }
}
