public class EvaluationOrder {
    int field;

    static <V> V log(String label, V value) {
        System.out.print(label + " ");
        return value;
    }

    void take(int a) {}

    public static void main(String[] args) {
        int[] none = null;
        EvaluationOrder nobody = null;
        Try.kind(() -> log("array", none)[log("index", 0)] = log("value", 1));
        Try.kind(() -> log("array", none)[log("index", 0)] += log("value", 1));
        Try.kind(() -> log("array", new int[1])[log("index", 5)] = log("value", 1) / args.length);
        Try.kind(() -> log("object", nobody).field = log("value", 1));
        Try.kind(() -> log("receiver", nobody).take(log("argument", 1)));
        Try.kind(() -> System.out.println(new int[log("first", -1)][log("second", 2)]));
        Try.kind(() -> ((Object[]) new String[1])[log("index", 1)] = log("value", 1));
        int[] a = {1, 0};
        int i = 0;
        a[i] = i = 1;
        a[a[0]] = a[0] = 7;
        System.out.println(a[0] + " " + a[1]);
    }
}
