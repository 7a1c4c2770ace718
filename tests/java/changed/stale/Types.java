package stale;

public class Types {
    public abstract static class NowAbstract {}
    public static final class NowFinal {}
    static class NowHidden { public static void call() {} }
    public interface NowInterface { void call(); }
    public static class NowClass { public void call() {} }
    public interface Grown { String added(); }
    public abstract static class GrownClass { public abstract String name(); }
    public interface Left { default String pick() { return "left"; } }
    public interface Right { default String pick() { return "right"; } }
    public interface Service { String serve(); }
    public static class Provider { public String serve() { return "served"; } }
    public static class Parent { public String name() { return "parent"; } }
    public static class Between extends Parent { public String name() { return "between"; } }
    public enum Colour { BLUE, VIOLET, RED }

    public static String callGrown(Grown grown) { return grown.added(); }
}
