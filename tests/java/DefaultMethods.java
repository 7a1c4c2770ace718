public class DefaultMethods {
    interface Top {
        default String name() { return "top" + secret(); }
        private String secret() { return "!"; }
        static String make() { return "static"; }
    }

    interface Left extends Top {
        @Override
        default String name() {
            return "left " + Top.super.name();
        }
    }
    interface Right extends Top {}
    interface Again extends Left {
        @Override String name();
        @Override String toString();
    }
    interface Other {
        default String name() { return "other"; }
    }

    static class Unrelated {
        public String name() { return "class"; }
    }
    static class Diamond implements Right, Left, Top {}
    static class ClassWins extends Unrelated implements Left {}
    static class Inherits implements Right {}
    static class Refined extends Inherits implements Left {}
    static class ViaSuper extends Diamond {
        @Override
        public String name() {
            return "via " + super.name();
        }
    }
    abstract static class Miranda implements Again {
        String call() { return name(); }
    }

    static class Both implements Right, Other {
        @Override
        public String name() {
            return Right.super.name() + Other.super.name();
        }
    }

    public static void main(String[] args) {
        Again lambda = () -> "lambda";
        Top[] all = {new Diamond(), new ClassWins(), new Inherits(), new Refined(), new ViaSuper(),
                new Both(), lambda};
        for (Top top : all) System.out.println(top.name() + " " + top.equals(top));
        Inherits refined = new Refined();
        System.out.println(refined.name() + " " + Top.make() + " " + new Miranda() {
            public String name() { return "m"; }
        }.call());
    }
}
