package jdk.internal.util.random;

import jflint.Replaces;

@Replaces("jdk.internal.util.random.RandomSupport")
final class RandomSupport_ {
    static boolean secureRandomSeedRequested() {
        return false;
    }
}
