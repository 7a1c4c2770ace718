// status: 1
public class UncaughtHandler {
    public static void main(String[] args) {
        Thread.setDefaultUncaughtExceptionHandler(
                (thread, thrown) -> System.out.println(thread.getName() + " " + thrown));
        throw new AssertionError("handled");
    }
}
