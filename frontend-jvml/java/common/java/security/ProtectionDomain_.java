package java.security;

import jflint.Replaces;

@Replaces("java.security.ProtectionDomain")
final class ProtectionDomain_ {
    static boolean seeAllp() {
        return false;
    }
}
