package jflint;

import java.util.HashMap;

@Replaces("java.lang.Package")
final class Packages {
    private static HashMap<String, Packages> known;

    @Original Packages(String name, Module module) {}

    @Added
    static synchronized Package of(Class<?> type) {
        known = known == null ? new HashMap<>() : known;
        if (!known.containsKey(type.getPackageName())) {
            known.put(type.getPackageName(), new Packages(type.getPackageName(), type.getModule()));
        }
        return (Package) (Object) known.get(type.getPackageName());
    }
}
