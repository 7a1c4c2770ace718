package jflint;

/** What the initialisers of AWT's plain values, such as {@code Color} and {@code Point}, call. */
final class Geometry {
    
    @Replaces(value = "java.awt.Toolkit", initializer = false)
    static final class Toolkit {
        @Admitted static void loadLibraries() {}
    }

    @Replaces(value = "java.awt.GraphicsEnvironment", initializer = false)
    static final class Environment {
        @Admitted
        static boolean isHeadless() {
            return true;
        }
    }

    private Geometry() {}
}
