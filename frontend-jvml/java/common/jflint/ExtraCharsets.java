package jflint;

/** The charsets of {@code jdk.charsets} get their aliases from its provider, which nothing else makes. */
@Replaces("sun.nio.cs.ext.ExtendedCharsets")
final class ExtraCharsets {
    @Original static ExtraCharsets instance;

    @Original("aliasesFor") static native String[] listedAliases(String name);

    static synchronized String[] aliasesFor(String name) {
        instance = instance == null ? new ExtraCharsets() : instance;
        return listedAliases(name);
    }
}
