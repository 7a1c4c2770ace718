public class InitializationCycles {
    static class A {
        static int first = 1;
        static int value = B.value + 10;
        static int last = 2;
    }
    static class B {
        static int value = A.first * 100 + A.last + A.value + 1;
    }

    static class Parent {
        static final Child CHILD = new Child();
        static String name = "parent";
    }
    static class Child extends Parent {
        static String label = "child of " + name;
        String seen = label;
    }

    static class Early {
        static final Early INSTANCE = new Early();
        static final Integer BOXED = 7;
        static final int CONSTANT = 8;
        static int count = 5;
        final String seen = BOXED + " " + CONSTANT + " " + ++count;
    }

    /** Its initialiser has no effect of its own, but depends on when it runs. */
    static class Snapshot {
        static final int VALUE = mutable;
    }
    static int mutable = 1;

    public static void main(String[] args) {
        System.out.println(A.value + " " + B.value);
        System.out.println(Child.label + " " + Parent.CHILD.seen);
        System.out.println(Early.INSTANCE.seen + " " + Early.count);
        mutable = 2;
        System.out.println(Snapshot.VALUE);
    }
}
