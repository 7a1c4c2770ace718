package jflint;

import java.io.File;
import java.net.URL;
import java.security.CodeSigner;
import java.security.CodeSource;
import java.security.ProtectionDomain;
import java.util.HashMap;
import sun.net.www.ParseUtil;

/** Packages and code sources, from what the build has noted of each class's jar. */
@Replaces("java.lang.Package")
final class Packages {
    private static HashMap<String, Packages> known;
    private static HashMap<String, ProtectionDomain> domains;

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

    /** A class's source is the jar or folder that it was built from while that exists, and else the executable. */
    @Added
    static synchronized ProtectionDomain domainOf(String source) {
        domains = domains == null ? new HashMap<>() : domains;
        if (!domains.containsKey(source)) {
            try {
                File file = source == null ? null : new File(new File(source).exists() ? source : "/proc/self/exe").getCanonicalFile();
                URL location = file == null ? null : new URL("file:" + ParseUtil.encodePath(file + (file.isDirectory() ? "/" : "")));
                domains.put(source, new ProtectionDomain(file == null ? null : new CodeSource(location, (CodeSigner[]) null), null));
            } catch (java.io.IOException unreadable) {
                throw new java.io.UncheckedIOException(unreadable);
            }
        }
        return domains.get(source);
    }
}
