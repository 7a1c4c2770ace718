package java.io;

import java.nio.charset.Charset;
import jdk.internal.io.JdkConsoleImpl;
import jflint.Original;
import jflint.Replaces;

/** No other provider of consoles is looked for. */
@Replaces("java.io.Console")
final class Consoles {
    @Original static Charset STDIN_CHARSET, STDOUT_CHARSET;

    static Console instantiateConsole() {
        return Console_.istty() ? new ProxyingConsole(new JdkConsoleImpl(STDIN_CHARSET, STDOUT_CHARSET)) : null;
    }
}
