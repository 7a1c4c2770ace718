package sun.security.jca;

import jflint.Replaces;
import jflint.Vm;

@Replaces(value = "sun.security.jca.Providers", initializer = false)
final class Providers_ {
    static ProviderList getProviderList() {
        throw Vm.unsupported("security providers, beyond the JDK's own MessageDigest and SecureRandom");
    }

    static ProviderList getFullProviderList() {
        return getProviderList();
    }
}
