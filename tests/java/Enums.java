import java.util.*;

public class Enums {
    enum Operator {
        PLUS("+") {
            int apply(int a, int b) { return a + b; }
        },
        TIMES("*") {
            int apply(int a, int b) { return a * b; }
        },
        FIRST("<");

        final String symbol;

        Operator(String symbol) { this.symbol = symbol; }
        int apply(int a, int b) { return a; }
    }

    public static void main(String[] args) {
        Operator.values()[0] = null;
        for (Operator o : Operator.values()) {
            System.out.println(o + o.symbol + o.ordinal() + " " + o.apply(3, 4) + " "
                    + o.getClass().getName() + " " + o.getDeclaringClass());
        }
        Try.show(() -> Operator.valueOf("TIMES").compareTo(Operator.FIRST));
        Try.show(() -> Operator.valueOf("MINUS"));
        System.out.println(EnumSet.complementOf(EnumSet.of(Operator.TIMES)) + " "
                + Operator.class.getEnumConstants().length);
        Map<Operator, Integer> map = new EnumMap<>(Operator.class);
        map.put(Operator.FIRST, 1);
        map.put(Operator.PLUS, 2);
        System.out.println(map + " " + Enum.valueOf(Thread.State.class, "NEW"));
    }
}
