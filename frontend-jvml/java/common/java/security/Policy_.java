package java.security;

import jflint.Replaces;
import jflint.Vm;

@Replaces("java.security.Policy")
final class Policy_ {
    static Policy getPolicyNoCheck() {
        throw Vm.unsupported("security policies");
    }
}
