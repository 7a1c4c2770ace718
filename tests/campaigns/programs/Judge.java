/** Runs the damaged class whose number is each argument, and prints how that ends. */
public class Judge {
    public static void main(String[] args) {
        for (String number : args) {
            try {
                System.out.println(Cases.run(Integer.parseInt(number)));
            } catch (LinkageError error) {
                System.out.println("linkage");
            } catch (Throwable thrown) {
                System.out.println(thrown.getClass().getName());
            }
        }
    }
}

/** On the JVM: says of each class named whether it links. */
class Linker {
    public static void main(String[] names) {
        for (String name : names) {
            try {
                // Reflection links a class without initialising it.
                Class.forName(name, false, Linker.class.getClassLoader()).getDeclaredConstructors();
                System.out.println("links");
            } catch (Throwable thrown) {
                System.out.println("fails");
            }
        }
    }
}
