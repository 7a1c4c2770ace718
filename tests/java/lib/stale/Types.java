package stale;

/** What the programs are compiled against. They run against the version in changed/. */
public class Types {
    public static class NowAbstract {}
    public static class NowFinal {}
    public static class NowHidden { public static void call() {} }
    public static class NowInterface { public void call() {} }
    public interface NowClass { void call(); }
    public interface Grown {}
    public abstract static class GrownClass { public String name() { return "concrete"; } }
    public interface Left { default String pick() { return "left"; } }
    public interface Right {}
    public interface Service { String serve(); }
    public static class Provider implements Service { public String serve() { return "served"; } }
    public static class Parent { public String name() { return "parent"; } }
    public static class Between extends Parent {}
    public enum Colour { RED, GREEN, BLUE }

    public static String callGrown(Grown grown) { return "old"; }
}
