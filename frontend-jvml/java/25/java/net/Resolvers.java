package java.net;

import java.net.spi.InetAddressResolver;
import jflint.Original;
import jflint.Replaces;

/** No other resolver is looked for. */
@Replaces("java.net.InetAddress")
final class Resolvers {
    @Original static InetAddressResolver BUILTIN_RESOLVER;

    static InetAddressResolver resolver() {
        return BUILTIN_RESOLVER;
    }
}
