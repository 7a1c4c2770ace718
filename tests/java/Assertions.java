// flags: -ea
public class Assertions {
    public static void main(String[] args) {
        boolean enabled = false;
        assert enabled = true;
        System.out.println(enabled + " " + Assertions.class.desiredAssertionStatus() + " "
                + String.class.desiredAssertionStatus());
        Try.run(() -> { assert args.length > 0 : args.length; });
    }
}
