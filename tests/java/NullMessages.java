public class NullMessages {
    static NullMessages shared;
    NullMessages next;
    long[][] table = new long[2][];
    int count;

    static String nothing(Object a, String[] b, StringBuilder c) { return null; }
    static int ofParameter(long padding, String text) { return text.length(); }
    private int own() { return 1; }

    int ofThis() { return next.count; }

    static int ofLocal(String text) {
        text = null;
        return text.length();
    }

    public static void main(String[] args) {
        NullMessages object = new NullMessages();
        Try.show(() -> shared.count);
        Try.show(() -> object.next.count = 1);
        Try.show(() -> object.table[1][0]);
        Try.show(() -> object.table[object.count][0] = 2L);
        Try.show(() -> object.table[args.length + 1].length);
        Try.show(() -> nothing(null, null, null).isEmpty());
        Try.show(() -> ofParameter(0, null));
        Try.show(() -> ofLocal(""));
        Try.show(() -> object.ofThis());
        Try.show(() -> shared.own());
        Try.show(() -> ((Runnable) shared).hashCode());
        Try.show(() -> (args.length == 0 ? shared : object).count);
        Try.run(() -> { throw null; });
        Try.run(() -> {
            synchronized (shared) { object.count++; }
        });
        Try.run(() -> {
            Integer boxed = null;
            int unused = boxed;
        });
        Try.run(() -> {
            byte[] bytes = null;
            bytes[0] = 1;
        });
        Try.run(() -> { throw new NullPointerException(); });
        NullMessages chain = new NullMessages(), last = chain;
        for (int i = 0; i < 6; i++) last = last.next = new NullMessages();
        Try.show(() -> chain.next.next.next.next.next.next.next.count);
    }
}
