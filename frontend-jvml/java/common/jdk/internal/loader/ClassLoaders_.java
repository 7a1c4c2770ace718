package jdk.internal.loader;

import jflint.Replaces;

/** The JDK's own loaders do not exist: see {@code jflint.ClassLoaders}. */
@Replaces(value = "jdk.internal.loader.ClassLoaders", initializer = false)
final class ClassLoaders_ {
    static ClassLoader platformClassLoader() {
        return ClassLoader.getPlatformClassLoader();
    }

    static ClassLoader appClassLoader() {
        return ClassLoader.getSystemClassLoader();
    }
}
