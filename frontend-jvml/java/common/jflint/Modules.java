package jflint;

import java.util.HashMap;

/** Modules have names and no more. Each reads all others, and the name of a package says whether it is exported. */
@Replaces(value = "java.lang.Module", initializer = false)
public final class Modules {
    @Original String name;
    @Original ClassLoader loader;

    private static HashMap<String, Modules> known;

    @Added
    private Modules(String name, boolean unused) {
        this.name = name;
        loader = name == null ? ClassLoader.getSystemClassLoader() : null;
    }

    /** Null names the module of the class path. */
    @Added
    static synchronized Module named(String name) {
        known = known == null ? new HashMap<>() : known;
        Modules module = known.get(name);
        if (module == null) {
            known.put(name, module = new Modules(name, false));
        }
        return (Module) (Object) module;
    }

    boolean canRead(Module other) {
        return true;
    }

    boolean canUse(Class<?> service) {
        return true;
    }

    /** As in the compiler's {@code is_in_exported_package}. */
    boolean implIsExportedOrOpen(String inner, Module other, boolean open) {
        return name == null || (Object) other == this || inner.equals("sun.misc") || inner.equals("sun.reflect")
                || !open && !inner.startsWith("sun.") && !inner.contains(".internal");
    }

    boolean isExported(String packageName) {
        return implIsExportedOrOpen(packageName, null, false);
    }

    boolean isOpen(String packageName) {
        return implIsExportedOrOpen(packageName, null, true);
    }

    Module addReads(Module other) {
        return (Module) (Object) this;
    }

    Module addUses(Class<?> service) {
        return (Module) (Object) this;
    }

    /** Modules have no annotations. */
    Class<?> moduleInfoClass() {
        return Object.class;
    }

    java.io.InputStream getResourceAsStream(String resource) {
        return Resources.open(resource.startsWith("/") ? resource.substring(1) : resource);
    }

    ModuleLayer getLayer() {
        return null;
    }
}
