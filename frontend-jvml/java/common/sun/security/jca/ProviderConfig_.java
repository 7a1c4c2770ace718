package sun.security.jca;

import jflint.Replaces;
import jflint.Vm;

@Replaces("sun.security.jca.ProviderConfig")
final class ProviderConfig_ {
    java.security.Provider getProvider() {
        throw Vm.unsupported("security providers");
    }
}
