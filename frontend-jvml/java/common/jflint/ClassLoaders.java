package jflint;

import java.io.InputStream;
import java.net.URL;
import java.util.Enumeration;

/** All classes are linked at build time, so a loader can only find them, and define none. */
@Replaces("java.lang.ClassLoader")
public final class ClassLoaders {
    /** The loader of the class path. */
    static final class Application extends ClassLoader {
        static final ClassLoader PLATFORM = new Application("platform", null);
        static final ClassLoader SYSTEM = new Application("app", PLATFORM);

        private Application(String name, ClassLoader parent) {
            super(name, parent);
        }
    }

    @Original String name;
    @Original ClassLoader parent;

    ClassLoaders(Void unused, String name, ClassLoader parent) {
        this.name = name;
        this.parent = parent;
    }

    static ClassLoader getSystemClassLoader() {
        return Application.SYSTEM;
    }

    static ClassLoader getPlatformClassLoader() {
        return Application.PLATFORM;
    }

    static boolean registerAsParallelCapable() {
        return true;
    }

    Module getUnnamedModule() {
        return Modules.named(null);
    }

    static Class<?> findBootstrapClassOrNull(String name) {
        return Lookups.find(name);
    }

    Class<?> findLoadedClass0(String name) {
        return null;
    }

    Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        Class<?> found = Lookups.find(name);
        if (found == null && (Object) this instanceof Application) {
            throw Lookups.notFound(name);
        }
        return found != null ? found : findClass(name);
    }

    @Original native URL findResource(String name);

    @Original native Enumeration<URL> findResources(String name);

    URL getResource(String name) {
        Enumeration<URL> all = Resources.find(name);
        return all.hasMoreElements() ? all.nextElement() : findResource(name);
    }

    Enumeration<URL> getResources(String name) {
        Enumeration<URL> all = Resources.find(name);
        return all.hasMoreElements() ? all : findResources(name);
    }

    InputStream getResourceAsStream(String name) {
        return Resources.open(name);
    }

    Object getClassLoadingLock(String name) {
        return this;
    }

    @Original native Class<?> findClass(String name) throws ClassNotFoundException;

    Class<?> defineClass(String name, byte[] bytes, int offset, int length, java.security.ProtectionDomain domain) {
        throw Vm.unsupported("defining a class while the program runs: its code is compiled ahead of time");
    }
}
