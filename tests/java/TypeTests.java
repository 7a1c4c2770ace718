import java.io.Serializable;

public class TypeTests {
    interface I {}
    interface J extends I {}
    interface Unused {}
    static class A {}
    static class B extends A implements J {}
    static class C extends B {}
    static class D extends C {}
    static class E extends D {}
    static class F extends E {}
    static class G extends F {}
    static class H extends G {}
    static class Deep extends H implements Cloneable {}
    static class Deeper extends Deep {}

    public static void main(String[] args) {
        Object[] values = {
                null,
                new A(),
                new B(),
                new H(),
                new Deeper(),
                new A[0],
                new C[0],
                new J[0],
                new I[0][],
                new int[0],
                new int[0][],
                new byte[0],
                new boolean[0],
                new Object[0],
                new Object[0][],
        };
        for (Object o : values) {
            boolean[] tests = {
                    o instanceof A,
                    o instanceof B,
                    o instanceof Deep,
                    o instanceof I,
                    o instanceof J,
                    o instanceof Unused,
                    o instanceof Cloneable,
                    o instanceof Serializable,
                    o instanceof Object[],
                    o instanceof A[],
                    o instanceof I[],
                    o instanceof Object[][],
                    o instanceof Cloneable[],
                    o instanceof Serializable[],
                    o instanceof int[],
                    o instanceof byte[],
                    o instanceof int[][],
                    o instanceof Unused[],
            };
            StringBuilder line = new StringBuilder();
            for (boolean test : tests) line.append(test ? '1' : '0');
            System.out.println(line);
        }
    }
}
