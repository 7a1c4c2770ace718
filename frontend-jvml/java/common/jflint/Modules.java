package jflint;

import java.util.HashMap;

/** Modules have names and no more: each reads, exports and opens everything. */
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

    boolean implIsExportedOrOpen(String packageName, Module other, boolean open) {
        return !open || name == null;
    }

    boolean isExported(String packageName) {
        return true;
    }

    boolean isOpen(String packageName) {
        return name == null;
    }

    ModuleLayer getLayer() {
        return null;
    }
}
