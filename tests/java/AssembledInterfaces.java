import asm.Objects;

/** The verifier does not check that a value of an interface type implements the interface. */
public class AssembledInterfaces {
    static Runnable kept;

    public static void main(String[] args) {
        Try.run(() -> Objects.runUnchecked((Runnable) () -> System.out.println("ran")));
        Try.run(() -> Objects.runUnchecked("text"));
        kept = Objects.disguise("text");
        System.out.println(kept + " " + (kept instanceof Runnable));
        Try.run(() -> kept.run());
        Runnable[] array = Objects.disguiseAll(new String[] {"element"});
        System.out.println(array.length + " " + array[0]);
        Try.run(() -> array[0].run());
        Try.run(() -> (new Runnable[1])[0] = kept);
    }
}
