public class InitializationOrder {
    static int log(String what) {
        System.out.println(what);
        return 1;
    }

    interface Plain {
        int PLAIN = log("Plain");
    }
    interface Root {
        int ROOT = log("Root");
        default void a() {}
    }
    interface Leaf extends Root, Plain {
        int LEAF = log("Leaf");
        default void b() {}
    }
    interface Alone extends Root {
        int ALONE = log("Alone");
    }

    static class Parent {
        static { log("Parent"); }
        int field = log("Parent's field");

        Parent() { log("Parent sees " + peek()); }
        int peek() { return -1; }
    }

    static class Child extends Parent implements Leaf {
        static { log("Child"); }
        final int own = log("Child's field");

        Child(int argument) { log("Child sees " + peek()); }
        @Override
        int peek() {
            return own;
        }
    }

    static { log("main class"); }

    public static void main(String[] args) {
        log("main");
        log("read " + Alone.ALONE);
        new Child(log("argument"));
        new Child(0);
        log("read " + Child.PLAIN);
    }
}
