package jdk.internal.foreign;

import jflint.Added;
import jflint.Replaces;
import jflint.Vm;

/** Every use of a memory segment starts here. */
@Replaces("jdk.internal.foreign.Utils")
final class Utils_ {
    static {
        refuse();
    }

    @Added
    private static void refuse() {
        throw Vm.unsupported("java.lang.foreign");
    }
}
