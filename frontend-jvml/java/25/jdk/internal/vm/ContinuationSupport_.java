package jdk.internal.vm;

import jflint.Fold;
import jflint.Replaces;

/** Without continuations, the JDK gives each virtual thread a thread of the system. */
@Replaces(value = "jdk.internal.vm.ContinuationSupport", initializer = false)
final class ContinuationSupport_ {
    @Fold
    static boolean isSupported() {
        return false;
    }

    static void pinIfSupported() {}
    static void unpinIfSupported() {}
}
