package jdk.internal.loader;

import java.io.InputStream;
import java.net.URL;
import java.util.Enumeration;
import jflint.Fold;
import jflint.Lookups;
import jflint.Replaces;
import jflint.Resources;

@Replaces(value = "jdk.internal.loader.BootLoader", initializer = false)
final class BootLoader_ {
    @Fold
    static boolean hasClassPath() {
        return false;
    }

    static Module getUnnamedModule() {
        return ClassLoader.getSystemClassLoader().getUnnamedModule();
    }

    static Class<?> loadClassOrNull(String name) {
        return Lookups.find(name);
    }

    static Class<?> loadClass(Module module, String name) {
        return Lookups.find(name);
    }

    static URL findResource(String name) {
        return ClassLoader.getSystemResource(name);
    }

    static Enumeration<URL> findResources(String name) {
        return Resources.find(name);
    }

    static InputStream findResourceAsStream(String module, String name) {
        return Resources.open(name);
    }

    /** The natives of the JDK's own libraries are substitutions. */
    static void loadLibrary(String name) {}
}
