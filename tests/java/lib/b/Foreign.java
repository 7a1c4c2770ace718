package b;

public class Foreign extends a.Base {
    String local() { return "Foreign.local"; }
    public String callOwn() { return local(); }

    public static class Transitive extends a.Base.Opened {
        @Override public String local() { return "Transitive.local"; }
    }
}
