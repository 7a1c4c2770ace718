package java.net;

import java.io.IOException;
import jflint.Before;
import jflint.Original;
import jflint.Replaces;
import jflint.Since;
import jflint.Varies;
import sun.nio.ch.SocketCalls;

/** Names are resolved by the C library alone. */
@Replaces("java.net.InetAddress")
final class InetAddress_ {
    @Replaces("java.net.Inet4Address")
    static final class Four {
        static void init() {}
    }

    @Replaces("java.net.Inet6Address")
    static final class Six {
        static void init() {}
    }

    @Replaces("java.net.Inet4AddressImpl")
    static final class FourOnly {
        String getLocalHostName() { return Hosts.ownName(); }
        String getHostByAddr(byte[] address) throws IOException { return Hosts.name(address); }
        InetAddress[] lookupAllHostAddr(String host) throws IOException { return Hosts.addresses(host, SocketCalls.AF_INET, InetAddress.class); }
    }

    @Replaces("java.net.Inet6AddressImpl")
    static final class Both {
        // The bits of a LookupPolicy.
        private static final int IPV4 = 1;
        private static final int IPV6 = 2;
        private static final int IPV4_FIRST = 4;
        private static final int IPV6_FIRST = 8;

        String getLocalHostName() { return Hosts.ownName(); }
        String getHostByAddr(byte[] address) throws IOException { return Hosts.name(address); }

        @Before(25)
        InetAddress[] lookupAllHostAddr(String host) throws IOException {
            return lookupAllHostAddr(host, IPV4 | IPV6 | (preferIPv6Address == 0 ? IPV4_FIRST : preferIPv6Address == 1 ? IPV6_FIRST : 0));
        }

        @Varies
        InetAddress[] lookupAllHostAddr(String host, int policy) throws IOException {
            int family = (policy & IPV6) == 0 ? SocketCalls.AF_INET : (policy & IPV4) == 0 ? SocketCalls.AF_INET6 : 0;
            return Hosts.addresses(host, family,
                (policy & IPV4_FIRST) != 0 ? Inet4Address.class : (policy & IPV6_FIRST) != 0 ? Inet6Address.class : InetAddress.class);
        }
    }

    /** The JDK's default settings, without the reading of its security properties. */
    @Replaces(value = "sun.net.InetAddressCachePolicy", initializer = false)
    static final class Cache {
        static int get() { return Integer.getInteger("sun.net.inetaddr.ttl", 30); }
        static int getNegative() { return Integer.getInteger("sun.net.inetaddr.negative.ttl", 10); }
    }

    @Before(25)
    @Replaces("java.net.InetAddressImplFactory")
    static final class Factory {
        static InetAddressImpl create() {
            return Hosts.hasIPv6() ? new Inet6AddressImpl() : new Inet4AddressImpl();
        }
    }

    @Before(25) @Original static int preferIPv6Address;

    static void init() {}
    @Since(25) static boolean isIPv4Available() { return true; }
    @Since(25) static boolean isIPv6Supported() { return Hosts.hasIPv6(); }
}
