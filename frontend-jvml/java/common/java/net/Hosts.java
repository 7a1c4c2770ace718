package java.net;

import java.io.FileInputStream;
import java.io.IOException;
import java.util.LinkedHashSet;
import jflint.C;
import jflint.Descriptors;
import jflint.Libc;
import jflint.Machine;
import jflint.Scratch;
import jflint.SystemProperties;
import sun.nio.ch.Calls;
import sun.nio.ch.RawAddress;
import sun.nio.ch.SocketCalls;

/** The C library's resolver of names. */
public final class Hosts {
    private static final int NAME_ROOM = 1025;
    private static final int NAME_REQUIRED = 8;
    // The fields of struct addrinfo.
    private static final int FAMILY = 4;
    private static final int TYPE = 8;
    private static final int ADDRESS = 24;
    private static final int NEXT = 40;
    private static final int SIZE = 48;

    private static final boolean HAS_IPV6 = !Boolean.getBoolean("java.net.preferIPv4Stack") && isIPv6Configured();

    private Hosts() {}

    @C private static native int gethostname(long name, long size);
    @C private static native int getaddrinfo(long name, long service, long hints, long found);
    @C private static native void freeaddrinfo(long found);
    @C private static native long gai_strerror(int error);
    @C private static native int getnameinfo(long address, int size, long name, int room, long service, int serviceRoom, int flags);

    public static boolean hasIPv6() {
        return HAS_IPV6;
    }

    private static boolean isIPv6Configured() {
        try (FileInputStream addresses = new FileInputStream("/proc/net/if_inet6")) {
            int socket = SocketCalls.socket(SocketCalls.AF_INET6, Calls.SOCK_STREAM, 0);
            return socket >= 0 && Descriptors.close(socket) == 0 && addresses.read() >= 0;
        } catch (IOException absent) {
            return false;
        }
    }

    static String ownName() {
        try (Scratch name = new Scratch(NAME_ROOM)) {
            return gethostname(name.address, NAME_ROOM - 1) == 0 ? Libc.string(name.address) : "localhost";
        }
    }

    /** Addresses of one family, or of both if that is 0. Those of the class {@code first} come first. */
    static InetAddress[] addresses(String host, int family, Class<?> first) throws UnknownHostException {
        try (Scratch name = new Scratch(host.getBytes(SystemProperties.nativeCharset())); Scratch hints = new Scratch(SIZE + Long.BYTES)) {
            hints.put(FAMILY, family).put(TYPE, Calls.SOCK_STREAM);
            int error = getaddrinfo(name.address, 0, hints.address, hints.address + SIZE);
            if (error != 0) {
                throw new UnknownHostException(host + ": " + Libc.latin1(gai_strerror(error)));
            }
            LinkedHashSet<InetAddress> early = new LinkedHashSet<>(), late = new LinkedHashSet<>();
            for (long entry = hints.getLong(SIZE); entry != 0; entry = Machine.loadLong(entry + NEXT)) {
                InetAddress address = RawAddress.host(Machine.loadLong(entry + ADDRESS), host);
                (first.isInstance(address) ? early : late).add(address);
            }
            freeaddrinfo(hints.getLong(SIZE));
            early.addAll(late);
            return early.toArray(new InetAddress[0]);
        }
    }

    static String name(byte[] address) throws IOException {
        try (RawAddress raw = RawAddress.of(InetAddress.getByAddress(address), 0, address.length > 4); Scratch name = new Scratch(NAME_ROOM)) {
            if (getnameinfo(raw.address(), raw.size(), name.address, NAME_ROOM, 0, 0, NAME_REQUIRED) != 0) {
                throw new UnknownHostException();
            }
            return Libc.string(name.address);
        }
    }
}
