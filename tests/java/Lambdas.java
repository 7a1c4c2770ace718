import java.io.Serializable;
import java.util.function.*;

public class Lambdas {
    interface Marker {}
    interface General {
        Object get();
    }
    interface Special {
        String get();
    }
    interface Bridged extends General, Special {}

    int state = 1;

    IntSupplier counter() { return () -> state++; }
    static Runnable constant() {
        return () -> {};
    }

    public static void main(String[] args) {
        long big = 1L << 40;
        double half = 0.5;
        char letter = 'x';
        Function<Integer, Function<String, String>> curried =
                a -> b -> a + b + big + (int) (half * 4) + letter;
        System.out.println(curried.apply(1).apply("-"));
        IntSupplier counter = new Lambdas().counter();
        System.out.println(counter.getAsInt() + " " + counter.getAsInt());
        System.out.println((constant() == constant()) + " " + constant().getClass().isSynthetic());
        Object marked = (Runnable & Marker & Serializable) () -> {};
        System.out.println((marked instanceof Marker) + " " + (marked instanceof Serializable) + " "
                + (constant() instanceof Serializable));
        Bridged bridged = () -> "bridged";
        System.out.println(((General) bridged).get() + " " + ((Special) bridged).get());
        IntUnaryOperator[] factorial = new IntUnaryOperator[1];
        factorial[0] = n -> n == 0 ? 1 : n * factorial[0].applyAsInt(n - 1);
        System.out.println(factorial[0].andThen(n -> - n).applyAsInt(10));
    }
}
