/** A handler sees each variable as it was when the exception was thrown. */
public class LocalsInHandlers {
    static int field;

    static void step(int now, int failAt) {
        if (now == failAt) throw new IllegalStateException("step " + now);
    }

    public static void main(String[] args) {
        for (int failAt = 0; failAt < 5; failAt++) {
            int i = 0;
            long l = 10;
            double d = 0.5;
            Object o = null;
            int[] cell = {0};
            try {
                step(0, failAt);
                i = 1;
                o = "text";
                field = 1;
                step(1, failAt);
                l <<= 40;
                o = new StringBuilder("built");
                cell[0] = 2;
                field = 2;
                i += 6 / (failAt - 2);
                d *= 3;
                field = 3;
                step(3, failAt);
                o = 4;
            } catch (RuntimeException caught) {
                System.out.print(caught.getMessage() + ": ");
            }
            System.out.println(
                    i + " " + l + " " + (int) (d * 2) + " " + o + " " + cell[0] + " " + field);
        }
    }
}
