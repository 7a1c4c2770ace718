package java.security;

import jflint.Before;
import jflint.Replaces;
import jflint.Vm;

@Before(25)
@Replaces("java.security.Policy")
final class Policy_ {
    static Policy getPolicyNoCheck() {
        throw Vm.unsupported("security policies");
    }
}
