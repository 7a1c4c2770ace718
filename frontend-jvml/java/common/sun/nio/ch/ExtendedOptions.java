package sun.nio.ch;

import java.net.SocketException;
import jflint.Added;
import jflint.Before;
import jflint.Replaces;
import jflint.Scratch;
import jflint.Since;
import jflint.Varies;

/** The options of {@code jdk.net.ExtendedSocketOptions}. */
@Replaces(value = "jdk.net.LinuxSocketOptions", initializer = false)
final class ExtendedOptions {
    private static final int IPPROTO_IP = 0;
    private static final int IPPROTO_TCP = 6;
    private static final int IPPROTO_IPV6 = 41;
    private static final int TCP_KEEPIDLE = 4;
    private static final int TCP_KEEPINTVL = 5;
    private static final int TCP_KEEPCNT = 6;
    private static final int TCP_QUICKACK = 12;
    private static final int IP_MTU_DISCOVER = 10;
    private static final int IPV6_MTU_DISCOVER = 23;
    private static final int NEVER_FRAGMENT = 2;
    private static final int SO_PEERCRED = 17;
    private static final int SO_INCOMING_NAPI_ID = 56;

    @Replaces("jdk.net.ExtendedSocketOptions$PlatformSocketOptions")
    static final class Platform {
        static Platform create() {
            return (Platform) (Object) new ExtendedOptions();
        }
    }

    @Added
    private static void set(int socket, int level, int option, int value) throws SocketException {
        SocketCalls.checked(SocketCalls.setOption(socket, level, option, value));
    }

    static boolean keepAliveOptionsSupported0() { return true; }
    static boolean quickAckSupported0() { return true; }
    static boolean incomingNapiIdSupported0() { return true; }

    static int getTcpKeepAliveTime0(int socket) throws SocketException { return SocketCalls.option(socket, IPPROTO_TCP, TCP_KEEPIDLE); }
    static int getTcpKeepAliveIntvl0(int socket) throws SocketException { return SocketCalls.option(socket, IPPROTO_TCP, TCP_KEEPINTVL); }
    static boolean getQuickAck0(int socket) throws SocketException { return SocketCalls.option(socket, IPPROTO_TCP, TCP_QUICKACK) != 0; }
    static int getIncomingNapiId0(int socket) throws SocketException { return SocketCalls.option(socket, SocketCalls.SOL_SOCKET, SO_INCOMING_NAPI_ID); }
    static void setTcpKeepAliveTime0(int socket, int value) throws SocketException { set(socket, IPPROTO_TCP, TCP_KEEPIDLE, value); }
    static void setTcpKeepAliveIntvl0(int socket, int value) throws SocketException { set(socket, IPPROTO_TCP, TCP_KEEPINTVL, value); }
    static void setQuickAck0(int socket, boolean on) throws SocketException { set(socket, IPPROTO_TCP, TCP_QUICKACK, on ? 1 : 0); }

    // Early updates of JDK 17 spell these two differently.
    @Before(25) @Varies static int getTcpkeepAliveProbes0(int socket) throws SocketException { return getTcpKeepAliveProbes0(socket); }
    @Before(25) @Varies static void setTcpkeepAliveProbes0(int socket, int value) throws SocketException { setTcpKeepAliveProbes0(socket, value); }

    @Varies
    static int getTcpKeepAliveProbes0(int socket) throws SocketException {
        return SocketCalls.option(socket, IPPROTO_TCP, TCP_KEEPCNT);
    }

    @Varies
    static void setTcpKeepAliveProbes0(int socket, int value) throws SocketException {
        set(socket, IPPROTO_TCP, TCP_KEEPCNT, value);
    }

    @Since(25)
    static boolean getIpDontFragment0(int socket, boolean ipv6) throws SocketException {
        return SocketCalls.option(socket, ipv6 ? IPPROTO_IPV6 : IPPROTO_IP, ipv6 ? IPV6_MTU_DISCOVER : IP_MTU_DISCOVER) == NEVER_FRAGMENT;
    }

    @Since(25)
    static void setIpDontFragment0(int socket, boolean on, boolean ipv6) throws SocketException {
        set(socket, IPPROTO_IP, IP_MTU_DISCOVER, on ? NEVER_FRAGMENT : 0);
        if (ipv6) {
            set(socket, IPPROTO_IPV6, IPV6_MTU_DISCOVER, on ? NEVER_FRAGMENT : 0);
        }
    }

    /** The user in the upper half, and the group in the lower. */
    static long getSoPeerCred0(int socket) throws SocketException {
        try (Scratch peer = new Scratch(16)) {
            SocketCalls.checked(SocketCalls.getsockopt(socket, SocketCalls.SOL_SOCKET, SO_PEERCRED, peer.address, peer.put(12, 12).address + 12));
            return (long) peer.getInt(4) << 32 | Integer.toUnsignedLong(peer.getInt(8));
        }
    }
}
