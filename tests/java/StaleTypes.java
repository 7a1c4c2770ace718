import stale.Types;
import stale.Types.*;

public class StaleTypes {
    static class OfFinal extends NowFinal {}
    static class OfInterface extends NowInterface {}
    static class OfClass implements NowClass {
        public void call() {}
    }
    static class Incomplete implements Grown {}
    static class Unfinished extends GrownClass {
        String viaSuper() { return super.name(); }
    }
    static class Torn implements Left, Right {}
    static class Child extends Between {
        public String name() { return super.name(); }
    }

    static String describe(Colour colour) {
        switch (colour) {
            case RED: return "red";
            case GREEN: return "green";
            default: return "other";
        }
    }

    public static void main(String[] args) {
        Try.show(() -> new NowAbstract());
        Try.kind(() -> new OfFinal());
        Try.kind(() -> new OfInterface());
        Try.kind(() -> new OfClass());
        Try.run(() -> NowHidden.call());
        Try.run(() -> ((NowInterface) null).call());
        Try.run(() -> ((NowClass) null).call());
        Try.show(() -> Types.callGrown(new Incomplete()));
        Try.show(() -> new Unfinished().name());
        Try.show(() -> new Unfinished().viaSuper());
        Try.kind(() -> new Torn().pick());
        Service service = new Provider();
        Try.show(() -> service.serve());
        Try.show(() -> new Child().name());
        for (Colour colour : Colour.values()) System.out.println(describe(colour));
    }
}
