package java.io;

import jflint.Added;
import jflint.Before;
import jflint.C;
import jflint.Libc;
import jflint.Named;
import jflint.Replaces;
import jflint.Scratch;
import jflint.Varies;

@Replaces("java.io.Console")
final class Console_ {
    @Replaces("java.io.Console")
    @Named(value = "jdk.internal.io.JdkConsoleImpl", since = 25)
    static final class Terminal {
        /** Where {@code struct termios} has its local modes. */
        private static final int MODES = 12;
        private static final int ECHO = 8;

        @Added @C private static native int tcgetattr(int terminal, long settings);
        @Added @C private static native int tcsetattr(int terminal, int when, long settings);

        /** Gives the former setting. */
        static boolean echo(boolean on) throws IOException {
            try (Scratch settings = new Scratch(64)) {
                int modes = tcgetattr(0, settings.address) < 0 ? -1 : settings.getInt(MODES);
                if (modes < 0 || tcsetattr(0, 0, settings.put(MODES, on ? modes | ECHO : modes & ~ECHO).address) < 0) {
                    throw new IOException(Libc.lastError());
                }
                return (modes & ECHO) != 0;
            }
        }
    }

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
