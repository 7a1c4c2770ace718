package jflint;

/** What only the build knows. These run at build time, so their arguments must be constants. */
public final class Build {
    private Build() {}

    /** The keys and values of {@code -D}, {@code java.home} and {@code os.name}, in turn. */
    @Fold public static native String[] properties();

    /** What the program of that name in {@code java/facts} prints on the build's JDK. */
    @Fold public static native String jdkFacts(String topic);

    /** The same as bytes. A word after the name is the program's argument. */
    @Fold public static native byte[] jdkData(String topic);

    /** A file under the home of the build's JDK. */
    @Fold public static native byte[] jdkFile(String path);

    /** The class of a primitive type, or of {@code void}. */
    @Fold public static native Class<?> primitiveClass(String name);

    /** 17 for JDK 17.0.9. */
    @Fold public static native int release();
}
