package jflint;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;

/** All classes are linked at build time, so a loader can only find them, and define none. */
@Replaces("java.lang.ClassLoader")
public final class ClassLoaders {
    /** The loader of the class path, and its parent. */
    static final class Application extends ClassLoader {
        static final ClassLoader PLATFORM = new Application("platform", null);
        static final ClassLoader SYSTEM = new Application("app", PLATFORM);

        private Application(String name, ClassLoader parent) {
            super(name, parent);
        }

        @Override
        protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            Class<?> found = name.startsWith("[") ? null : Lookups.find(name);
            if (found == null) {
                throw Lookups.notFound(name);
            } else if (this == PLATFORM && found.getClassLoader() != null) {
                throw new ClassNotFoundException(name);
            }
            return found;
        }

        @Override
        public URL getResource(String name) {
            Enumeration<URL> all = getResources(name);
            return all.hasMoreElements() ? all.nextElement() : null;
        }

        @Override
        public Enumeration<URL> getResources(String name) {
            return this == SYSTEM ? Resources.find(name) : Collections.emptyEnumeration();
        }

        @Override
        public InputStream getResourceAsStream(String name) {
            return this == SYSTEM ? Resources.open(name) : null;
        }
    }

    @Replaces("java.net.URLClassLoader")
    static final class OfUrls {
        /** A class that the executable has stands for its namesake at a URL. */
        Class<?> findClass(String name) throws ClassNotFoundException {
            URL file = ((URLClassLoader) (Object) this).findResource(name.replace('.', '/') + ".class");
            if (file == null) {
                throw new ClassNotFoundException(name);
            }
            return namesake(name);
        }
    }

    @Original String name;
    @Original ClassLoader parent;

    ClassLoaders(Void unused, String name, ClassLoader parent) {
        this.name = name;
        this.parent = parent;
    }

    @Added
    static Class<?> namesake(String name) {
        Class<?> found = Lookups.find(name);
        if (found == null) {
            throw cannotDefine(name);
        }
        return found;
    }

    @Added
    public static Error cannotDefine(String name) {
        return Vm.unsupported("defining " + (name == null ? "a class" : "the class " + name)
                + " while the program runs: an executable has only the code that was compiled into it");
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

    boolean isRegisteredAsParallelCapable() {
        return true;
    }

    Module getUnnamedModule() {
        return Modules.named(null);
    }

    static Class<?> findBootstrapClassOrNull(String name) {
        Class<?> found = Lookups.find(name);
        return found != null && found.getClassLoader() == null ? found : null;
    }

    Class<?> findLoadedClass0(String name) {
        return (Object) this == Application.SYSTEM ? Lookups.find(name) : null;
    }

    @Original native Class<?> findClass(String name) throws ClassNotFoundException;

    Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        ClassNotFoundException above = null;
        try {
            Class<?> found = parent == null ? findBootstrapClassOrNull(name) : ((ClassLoaders) (Object) parent).loadClass(name, false);
            if (found != null) {
                return found;
            }
        } catch (ClassNotFoundException absent) {
            above = absent;
        }
        try {
            return findClass(name);
        } catch (ClassNotFoundException absent) {
            // The parent's message may say how to keep the class.
            throw above != null && name.equals(absent.getMessage()) ? above : absent;
        }
    }

    @Original native URL findResource(String name);
    @Original native Enumeration<URL> findResources(String name) throws IOException;

    URL getResource(String name) {
        URL found = parent == null ? null : parent.getResource(name);
        return found != null ? found : findResource(name);
    }

    Enumeration<URL> getResources(String name) throws IOException {
        ArrayList<URL> all = parent == null ? new ArrayList<>() : Collections.list(parent.getResources(name));
        all.addAll(Collections.list(findResources(name)));
        return Collections.enumeration(all);
    }

    Object getClassLoadingLock(String name) {
        return this;
    }

    Package getDefinedPackage(String name) {
        return (Object) this == Application.SYSTEM ? Packages.named(name) : null;
    }

    Package getPackage(String name) {
        return Packages.named(name);
    }

    Package[] getPackages() {
        ArrayList<Package> all = new ArrayList<>();
        for (Class<?> type : Machine.classes()) {
            if (!all.contains(type.getPackage())) {
                all.add(type.getPackage());
            }
        }
        return all.toArray(new Package[0]);
    }

    // The build has settled which assertions are checked.
    void setDefaultAssertionStatus(boolean enabled) {}
    void setPackageAssertionStatus(String name, boolean enabled) {}
    void setClassAssertionStatus(String name, boolean enabled) {}
    void clearAssertionStatus() {}

    Class<?> defineClass(String name, byte[] bytes, int offset, int length, ProtectionDomain domain) {
        throw cannotDefine(name);
    }

    Class<?> defineClass(String name, java.nio.ByteBuffer bytes, ProtectionDomain domain) {
        throw cannotDefine(name);
    }
}
