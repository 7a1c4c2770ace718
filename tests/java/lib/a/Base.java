package a;

public class Base {
    protected static int shared = 4;
    protected int inherited = 5;

    String local() { return "Base.local"; }
    protected String guarded() { return "Base.guarded"; }
    public String callLocal() { return local(); }

    public static class Opened extends Base {
        @Override public String local() { return "Opened.local"; }
    }

    /** Overrides across a class of another package that does not. */
    public static class Returned extends b.Foreign {
        String local() { return "Returned.local"; }
    }
}
