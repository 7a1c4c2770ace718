package java.security;

import jflint.Before;
import jflint.Replaces;

@Before(25)
@Replaces("java.security.ProtectionDomain")
final class ProtectionDomain_ {
    static boolean seeAllp() {
        return false;
    }
}
