// status: 1
// stderr: Exception in thread "main" java.lang.IllegalStateException: outer
// stderr: at UncaughtException.main(UncaughtException.java:15)
// stderr: Caused by: java.lang.ArithmeticException: / by zero
// stderr: at UncaughtException.divide(UncaughtException.java:8)
public class UncaughtException {
    static int divide(int by) {
        return 1 / by;
    }

    public static void main(String[] args) {
        try {
            divide(args.length);
        } catch (ArithmeticException cause) {
            throw new IllegalStateException("outer", cause);
        } finally {
            System.out.print("no newline");
        }
    }
}
