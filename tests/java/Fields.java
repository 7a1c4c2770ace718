public class Fields {
    static class Small {
        byte a = -1;
        Object b = "b";
        boolean c = true;
    }
    static class Mixed extends Small {
        long d = Long.MIN_VALUE;
        char e = 0xffff;
        Object f;
        short g = -2;
        float h = 1.5f;
    }
    static class Hiding extends Mixed {
        byte a = 3;
        volatile long i = 4;
        volatile Object j;
        transient double k;
    }

    static volatile byte shared = -128;
    static long neverWritten;
    static Object neverSet;

    static int aliased(Small x, Small y) {
        x.a = 1;
        y.a = 2;
        return x.a;
    }

    static int aliased(int[] x, int[] y) {
        int before = x[0];
        y[0]++;
        return x[0] - before;
    }

    public static void main(String[] args) {
        Hiding h = new Hiding();
        h.e++;
        h.i <<= 33;
        h.j = h.b;
        System.out.println(((Small) h).a + " " + h.a + " " + h.b + h.c + h.d + " " + (int) h.e + h.f
                + h.g + h.h + " " + h.i + h.j + h.k);
        System.out.println(--shared + " " + neverWritten + " " + neverSet);
        int[] array = {0};
        System.out.println(aliased(h, h) + " " + aliased(h, new Small()) + " "
                + aliased(array, array) + " " + aliased(array, new int[1]));
    }
}
