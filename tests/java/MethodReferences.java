import java.util.function.*;

public class MethodReferences extends a.Base {
    static long twice(long value) { return 2 * value; }
    static char letter() { return 'a'; }
    static <V> V same(V value) { return value; }
    static String joined(String... parts) { return String.join("+", parts); }
    private String own() { return "private"; }

    Supplier<String> inherited() { return super::guarded; }

    @SuppressWarnings({"unchecked", "rawtypes"})
    public static void main(String[] args) {
        Function<Integer, Long> unboxAndWiden = MethodReferences::twice;
        IntToDoubleFunction widenBoth = MethodReferences::twice;
        ToLongFunction<Character> genericResult = MethodReferences::same;
        IntFunction<Object> box = MethodReferences::same;
        IntSupplier widenResult = MethodReferences::letter;
        Supplier<Object> boxResult = MethodReferences::letter;
        LongConsumer dropResult = MethodReferences::twice;
        dropResult.accept(1);
        System.out.println(unboxAndWiden.apply(4) + " " + (int) widenBoth.applyAsDouble(5) + " "
                + box.apply(6));
        System.out.println(widenResult.getAsInt() + " " + boxResult.get());
        Try.kind(() -> genericResult.applyAsLong('b'));
        Function<String, StringBuilder> construct = StringBuilder::new;
        IntFunction<int[][]> array = int[][] ::new;
        UnaryOperator<int[]> clone = int[] ::clone;
        ToIntFunction<CharSequence> unbound = CharSequence::length;
        BinaryOperator<String> varargs = MethodReferences::joined;
        System.out.println(unbound.applyAsInt(construct.apply("abc")) + " " + array.apply(2).length
                + clone.apply(new int[3]).length);
        Function<MethodReferences, String> hidden = MethodReferences::own;
        System.out.println(varargs.apply("a", "b") + hidden.apply(new MethodReferences())
                + new MethodReferences().inherited().get());
        Try.kind(() -> unboxAndWiden.apply(null));
        Try.kind(() -> ((Function) unboxAndWiden).apply(4L));
        String nothing = null;
        Try.kind(() -> { IntSupplier bound = nothing::length; });
    }
}
