/** Values whose only common types are interfaces, or arrays of them. */
public class SetTypes {
    interface Named {
        String name();
    }
    interface Sized {
        int size();
    }
    static class A implements Named, Sized {
        public String name() { return "a"; }
        public int size() { return 1; }
    }
    static class B implements Sized, Named {
        public String name() { return "b"; }
        public int size() { return 2; }
    }

    public static void main(String[] args) {
        for (int i = 0; i < 3; i++) {
            var either = i == 0 ? new A() : new B();
            System.out.println(either.name() + either.size());
            Named[] array = i == 0 ? new A[] {new A()}
                    : i == 1       ? new B[] {new B()}
                                   : new Named[] {either};
            System.out.println(array[0].name() + array.length + array.clone().getClass().getName());
            Try.run(() -> array[0] = new A());
            Object[] rows = i == 0 ? new int[1][2] : i == 1 ? new String[] {"s"} : new Number[1][1];
            System.out.println(rows[0].getClass().getName());
            Cloneable cloneable = i == 0 ? new int[0] : new java.util.ArrayList<String>();
            Number number = i == 1 ? (Number) Long.valueOf(7) : (Number) Byte.valueOf((byte) 8);
            System.out.println(cloneable.getClass().getName() + number.intValue());
        }
    }
}
