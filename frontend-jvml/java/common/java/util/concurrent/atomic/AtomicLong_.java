package java.util.concurrent.atomic;

import jflint.Replaces;

@Replaces("java.util.concurrent.atomic.AtomicLong")
final class AtomicLong_ {
    static boolean VMSupportsCS8() {
        return true;
    }
}
