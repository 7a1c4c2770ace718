package jdk.internal.access;

import jflint.Fold;
import jflint.Initializes;
import jflint.Lookups;
import jflint.Machine;
import jflint.Original;
import jflint.Published;
import jflint.Replaces;

@Published
@Replaces(value = "jdk.internal.access.SharedSecrets", initializer = false)
final class SharedSecrets_ {
    @Original static JavaLangAccess javaLangAccess;

    @Fold
    static JavaLangAccess getJavaLangAccess() {
        Machine.initialize(System.class);
        return javaLangAccess;
    }

    @Initializes
    static void ensureClassInitialized(Class<?> type) {
        Lookups.initialize(type);
    }

    @Fold
    static JavaLangReflectAccess getJavaLangReflectAccess() {
        return java.lang.reflect.Members.access();
    }
}
