package java.util.concurrent.atomic;

import jflint.Before;
import jflint.Replaces;

@Before(25)
@Replaces("java.util.concurrent.atomic.AtomicLong")
final class AtomicLong_ {
    static boolean VMSupportsCS8() {
        return true;
    }
}
