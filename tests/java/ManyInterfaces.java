public class ManyInterfaces {
    interface A {
        int a();
    }
    interface B {
        int b();
        int a();
    }
    interface C extends A {
        default int c() { return a() + 100; }
    }
    interface D extends B, C {
        default int b() { return c() + 1000; }
    }
    interface Wide {
        double mix(int a, long b, float c, double d, byte e, Object f, long g, int h, double i,
                char j);
    }

    static class One implements A {
        public int a() { return 1; }
    }
    static class Two extends One implements B {
        public int b() { return 2; }
    }
    static class Three extends Two implements D {}
    static class Four implements D, Comparable<Four> {
        public int a() { return 4; }
        public int compareTo(Four o) { return 0; }
    }
    enum Five implements C {
        ONLY;
        public int a() { return 5; }
    }

    @SuppressWarnings({"unchecked", "rawtypes"})
    public static void main(String[] args) {
        for (Object o : new Object[] {
                     new One(), new Two(), new Three(), new Four(), Five.ONLY, (D) () -> 6}) {
            System.out.println(((A) o).a() + " " + (o instanceof B b ? b.b() + b.a() : 0) + " "
                    + (o instanceof C c ? c.c() : 0));
        }
        Wide wide = (a, b, c, d, e, f, g, h, i,
                j) -> a + b * 2 + c * 3 + d * 4 + e * 5 + f.hashCode() + g * 7 + h * 8 + i + j;
        System.out.println((long) wide.mix(1, 2, 3, 4, (byte) -5, 6, 7, 8, 9, '\uffff'));
        Try.kind(() -> ((Comparable) new Four()).compareTo("bridge"));
    }
}
