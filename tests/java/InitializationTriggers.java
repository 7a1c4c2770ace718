public class InitializationTriggers {
    static int log(String what) {
        System.out.println(what);
        return 1;
    }

    static class Passive {
        static final String CONSTANT = "constant";
        static { log("Passive"); }
    }
    static class Declaring {
        static int field = log("Declaring");
        static void method() {}
    }
    static class Inheriting extends Declaring {
        static { log("Inheriting"); }
    }
    static class Stored {
        static int field = log("Stored");
    }
    static class Called {
        static { log("Called"); }
        static void empty(int argument) {}
    }
    static class Unread {
        static int field = log("Unread");
    }
    static class Referenced {
        static { log("Referenced"); }
        static void method() {}
    }
    static class Conditional {
        static int field = log("Conditional");
    }
    interface Defaulted {
        int FIELD = log("Defaulted");
        void run();
        default void other() {}
    }

    public static void main(String[] args) {
        Object array = new Passive[1][1];
        log(Passive.CONSTANT + Passive.class.getName() + (array instanceof Passive)
                + (Passive) null);
        Inheriting.method();
        Inheriting.field++;
        Stored.field = log("value") + 5;
        log("stored " + Stored.field);
        Called.empty(log("argument"));
        int unused = Unread.field;
        Runnable reference = Referenced::method;
        log("referenced");
        reference.run();
        for (int i = 0; i < 3; i++) log("round " + (i == 2 ? Conditional.field : 0));
        Defaulted lambda = () -> {};
        log("end");
    }
}
