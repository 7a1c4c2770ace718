package java.security;

import jflint.Original;
import jflint.Replaces;
import sun.security.provider.Digests;

/** The digests of the JDK's own provider are made directly, without the machinery of providers. */
@Replaces(value = "java.security.MessageDigest", initializer = false)
final class MessageDigest_ {
    @Replaces("java.security.MessageDigest$Delegate$CloneableDelegate")
    static final class Wrapper {
        @Original Wrapper(MessageDigestSpi digest, String algorithm, Provider provider) {}
    }

    static MessageDigest getInstance(String algorithm) throws NoSuchAlgorithmException {
        MessageDigestSpi digest = Digests.named(java.util.Objects.requireNonNull(algorithm, "null algorithm name"));
        if (digest == null) {
            throw new NoSuchAlgorithmException(algorithm + " MessageDigest not available");
        }
        return (MessageDigest) (Object) new Wrapper(digest, algorithm, null);
    }

    String getProviderName() {
        return "SUN";
    }
}
