package java.io;

import jflint.Added;
import jflint.C;
import jflint.Replaces;

@Replaces("java.io.Console")
final class Console_ {
    @Added @C private static native int isatty(int descriptor);

    static boolean istty() {
        return isatty(0) == 1 && isatty(1) == 1;
    }

    static String encoding() {
        return null;
    }
}
