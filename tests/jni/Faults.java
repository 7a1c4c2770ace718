/** Runs the function of faults.c that its argument names. */
public class Faults {
    static class Stranger {}

    int number;
    String text;
    static int shared;

    Faults() {}

    Faults(String text) {}

    int count() { return 1; }
    void take(String text) {}
    static void helper() {}

    native String commit(String fault, Object stranger, int[] numbers);

    public static void main(String[] args) {
        System.loadLibrary("faults");
        Faults faults = new Faults();
        for (String fault : new String[] {"remember", args[0]}) {
            faults.commit(fault, new Stranger(), new int[4]);
        }
        System.out.println("survived");
    }
}
