package jflint;

import java.io.File;
import java.net.URL;
import java.security.CodeSigner;
import java.security.CodeSource;
import java.security.ProtectionDomain;
import java.util.HashMap;
import sun.net.www.ParseUtil;

/** Packages, with the versions that their jars state, and the source of the class path's code. */
@Replaces("java.lang.Package")
final class Packages {
    private static HashMap<String, Packages> known;
    private static ProtectionDomain domain;

    /** Some class of the package; null if a class loader has defined the package. */
    private Mirror sample;

    @Original Packages(String name, Module module) {}

    @Added
    static synchronized Package of(Class<?> type) {
        known = known == null ? new HashMap<>() : known;
        Packages found = known.get(type.getPackageName());
        if (found == null) {
            known.put(type.getPackageName(), found = new Packages(type.getPackageName(), type.getModule()));
            found.sample = Mirror.of(type);
        }
        return (Package) (Object) found;
    }

    /** Null if the program has no class of the package. */
    @Added
    static Package named(String name) {
        for (Class<?> type : Machine.classes()) {
            if (type.getName().startsWith(name) && type.getPackageName().equals(name)) {
                return of(type);
            }
        }
        return null;
    }

    /** The value in the package's own section of the manifest, or else in the main one. */
    @Added
    private String attribute(String key) {
        String manifest = sample == null || sample.manifest == null ? "" : sample.manifest;
        String own = "Name: " + ownName().replace('.', '/') + "/";
        String value = null;
        boolean applies = true;
        for (String line : manifest.split("\n")) {
            applies = line.startsWith("Name:") ? line.equals(own) : applies;
            value = applies && line.startsWith(key + ": ") ? line.substring(key.length() + 2) : value;
        }
        return value;
    }

    @Added
    private String ownName() {
        return ((Package) (Object) this).getName();
    }

    String getSpecificationTitle() { return attribute("Specification-Title"); }
    String getSpecificationVersion() { return attribute("Specification-Version"); }
    String getSpecificationVendor() { return attribute("Specification-Vendor"); }
    String getImplementationTitle() { return attribute("Implementation-Title"); }
    String getImplementationVersion() { return attribute("Implementation-Version"); }
    String getImplementationVendor() { return attribute("Implementation-Vendor"); }

    Class<?> getPackageInfo() {
        Class<?> info = Lookups.search(ownName() + ".package-info");
        return info == null ? Object.class : info;
    }

    /** The executable stands where the jars would. */
    @Added
    static synchronized ProtectionDomain ownDomain() {
        try {
            if (domain == null) {
                URL location = new URL("file:" + ParseUtil.encodePath(new File("/proc/self/exe").getCanonicalPath()));
                domain = new ProtectionDomain(new CodeSource(location, (CodeSigner[]) null), null);
            }
            return domain;
        } catch (java.io.IOException unreadable) {
            throw new java.io.UncheckedIOException(unreadable);
        }
    }
}
