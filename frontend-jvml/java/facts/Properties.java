/** Prints the system properties that depend only on the JDK. */
public class Properties {
    public static void main(String[] arguments) {
        String kept = "java\\.(class\\.version|runtime|specification|vendor|version|vm\\.(spec|vendor|version)).*"
                + "|(file|path)\\.separator|jdk\\.debug|sun\\.(arch|cpu|io|boot).*";
        System.getProperties().stringPropertyNames().stream().filter(key -> key.matches(kept)).sorted()
                .forEach(key -> System.out.println(key + "=" + System.getProperty(key)));
        System.out.println("java.io.tmpdir=/tmp\njava.class.path=.");
        System.out.println("java.vm.name=jflint\njava.vm.info=compiled ahead of time");
    }
}
