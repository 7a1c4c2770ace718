// stress: 7
// stderr: Exception in thread "main" java.lang.IllegalStateException: described
import java.io.IOException;
import java.lang.reflect.*;
import java.nio.ByteBuffer;
import java.util.*;

/** With functions.c, calls every function of the JNI but DefineClass and FatalError. */
public class Functions {
    public static class Base {
        boolean z; byte b; char c; short s; int i; long j; float f; double d; Object l;
        static boolean sz; static byte sb; static char sc; static short ss; static int si; static long sj;
        static float sf; static double sd; static Object sl;

        Base() {}

        Base(int i, double d, Object l) {
            this.i = i;
            this.d = d;
            this.l = l;
        }

        boolean z(boolean x) { return !x; }
        byte b(byte x) { return (byte) -x; }
        char c(char x) { return (char) (x + 1); }
        short s(short x) { return (short) (x * 2); }
        int i(int x) { return x + 1; }
        long j(long x) { return x << 1; }
        float f(float x) { return x / 2; }
        double d(double x) { return x / 4; }
        Object l(Object x) { return "base " + x; }
        void v(int x) { System.out.println("base " + x); }

        static boolean sz(boolean x) { return x; }
        static byte sb(byte x) { return x; }
        static char sc(char x) { return x; }
        static short ss(short x) { return x; }
        static int si(int x) { return -x; }
        static long sj(long x) { return -x; }
        static float sf(float x) { return -x; }
        static double sd(double x) { return -x; }
        static Object sl(Object x) { return "static " + x; }
        static void sv(int x) { System.out.println("static " + x); }

        @Override
        public String toString() {
            return Arrays.asList(z, b, (int) c, s, i, j, f, d, l, sz, sb, (int) sc, ss, si, sj, sf, sd, sl).toString();
        }
    }

    interface Greeter {
        default String greet() { return "default"; }
    }

    static class Derived extends Base implements Greeter {
        @Override int i(int x) { return x + 100; }
        @Override Object l(Object x) { return "derived " + x; }
        @Override void v(int x) { System.out.println("derived " + x); }
    }

    static class Lazy {
        static { System.out.println("Lazy is initialised"); }
    }

    static void say(Object line) {
        System.out.println(line);
    }

    static void many(int a, double b, long c, float d, String e, double f, double g, double h, double i, double j,
            double k, float l, byte m, char n, short o, boolean p, Object q) {
        say(Arrays.asList(a, b, c, d, e, f, g, h, i, j, k, l, m, (int) n, o, p, q));
    }

    static native void passMany(int a, double b, long c, float d, String e, double f, double g, double h, double i,
            double j, double k, float l, byte m, char n, short o, boolean p, Object q);
    static native void calls(Base object);
    static native void fields(Base object);
    static native void classes();
    static native void references(Object kept);
    static native String strings(String text);
    static native void arrays(boolean[] z, byte[] b, char[] c, short[] s, int[] i, long[] j, float[] f, double[] d);
    static native Object[] objectArrays();
    static native void critical(int[] from, int[] to);
    static native void exceptions() throws IOException;
    static native Object[] reflect(Method method, Field field, Base object);
    static native ByteBuffer buffers(ByteBuffer direct);
    static native void monitors(Object lock);
    static native void threads();
    static native int recurse(int depth);
    static native void register(boolean first);
    static native int registered();
    static native void missing();
    native int overloaded(int x);
    native int overloaded(String[] x);
    synchronized native boolean holds_lock$é();
    static native boolean truth();
    static native char narrowChar();
    static native byte narrowByte();
    static native void block();
    static native void unblock();

    static int back(int depth) {
        return depth == 0 ? 0 : 1 + recurse(depth - 1);
    }

    static void fail() {
        throw new IllegalStateException("described");
    }

    static void collect() {
        System.gc();
    }

    static void fromThread(String name) {
        Thread thread = Thread.currentThread();
        say(name + " " + (name.isEmpty() || thread.getName().equals(name)) + " " + thread.isDaemon() + " " + thread.getThreadGroup().getName());
        collect();
    }

    static void attempt(Runnable action) {
        try {
            action.run();
        } catch (UnsatisfiedLinkError e) {
            say(e.getMessage().replaceAll(": .*", ""));
        }
    }

    public static void main(String[] args) throws Exception {
        attempt(Functions::missing);
        attempt(() -> System.loadLibrary("absent"));
        attempt(() -> System.load("relative.so"));
        attempt(() -> System.load("/absent/library.so"));
        System.loadLibrary("functions");
        System.loadLibrary("functions");
        attempt(Functions::missing);
        passMany(1, 2.5, 3L << 40, 4.5f, "five", 6, 7, 8, 9, 10, 11, 12.5f, (byte) -13, '\uff14', (short) -15, true, null);
        Base object = new Derived();
        calls(object);
        fields(object);
        say(object);
        classes();
        references(object);
        say(strings("a\0é€\ud83d\ude00z").codePoints().boxed().toList());
        boolean[] z = {true, false, true};
        char[] c = {1, 0xfffe, 3};
        long[] j = {1, 2L << 40, 3};
        double[] d = {1, 2, 3};
        arrays(z, new byte[] {1, -2, 3}, c, new short[] {1, -2, 3}, new int[] {1, 2, 3}, j, new float[] {1, 2, 3}, d);
        say(Arrays.toString(z) + (int) c[1] + Arrays.toString(j) + Arrays.toString(d));
        say(Arrays.toString(objectArrays()));
        int[] numbers = {1, 2, 3, 4};
        critical(numbers, numbers);
        say(Arrays.toString(numbers));
        try {
            exceptions();
        } catch (IOException e) {
            say(e + " " + e.getStackTrace()[0]);
        }
        say(Arrays.toString(reflect(Base.class.getDeclaredMethod("j", long.class), Base.class.getDeclaredField("s"), object)));
        ByteBuffer made = buffers(ByteBuffer.allocateDirect(5).put(0, (byte) 42));
        say(made.get(1) + " " + made.capacity() + " " + made.isDirect());
        monitors(object);
        threads();
        say(recurse(300));
        try {
            recurse(-1);
        } catch (StackOverflowError e) {
            say("overflow");
        }
        say(registered());
        register(true);
        say(registered());
        register(false);
        attempt(Functions::registered);
        Functions self = new Functions();
        say(self.overloaded(1) + " " + self.overloaded(new String[2]) + " " + self.holds_lock$é() + " " + (truth() == true)
                + " " + (int) narrowChar() + " " + narrowByte());

        // A thread that waits in C holds up no collection, and one in a critical region only delays it.
        Thread blocked = new Thread(Functions::block);
        blocked.start();
        int[] shared = new int[1000];
        Thread pinning = new Thread(() -> {
            for (int round = 0; round < 200; round++) {
                critical(shared, shared);
            }
        });
        pinning.start();
        for (int round = 0; round < 20; round++) {
            collect();
        }
        pinning.join();
        unblock();
        blocked.join();
        say(Arrays.hashCode(shared));
    }
}
