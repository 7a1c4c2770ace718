// args: one two

/** A {@code main} with parameters is preferred, even if it is inherited. */
public class InheritedMain implements Launchable {
    static {
        System.out.println("initialised");
    }

    InheritedMain() {
        System.out.println("constructed");
    }

    static void main() {
        System.out.println("not chosen");
    }
}

interface Launchable {
    default void main(String[] arguments) {
        System.out.println(getClass().getName() + " " + String.join("+", arguments));
    }
}
