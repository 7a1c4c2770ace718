package java.io;

import jflint.Added;
import jflint.Before;
import jflint.C;
import jflint.Replaces;
import jflint.Varies;

@Replaces("java.io.Console")
final class Console_ {
    @Added @C private static native int isatty(int descriptor);

    /** A bit for each of the three standard streams. */
    @Varies
    static int ttyStatus() {
        return isatty(0) | isatty(1) << 1 | isatty(2) << 2;
    }

    @Varies
    static boolean istty() {
        return isatty(0) == 1 && isatty(1) == 1;
    }

    @Before(25)
    static String encoding() {
        return null;
    }
}
