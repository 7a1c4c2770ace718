package sun.nio.ch;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.SocketException;
import java.net.UnknownHostException;
import jflint.Libc;
import jflint.Machine;
import jflint.Scratch;
import static sun.nio.ch.SocketCalls.AF_INET6;
import static sun.nio.ch.SocketCalls.AF_INET;

/** A {@code struct sockaddr} of any family, followed by its size. */
public final class RawAddress implements AutoCloseable {
    static final int ROOM = 128;

    static final int PORT = 2;
    static final int INET_HOST = 4;
    static final int INET_SIZE = 16;
    static final int INET6_FLOW = 4;
    static final int INET6_HOST = 8;
    static final int INET6_SCOPE = 24;
    static final int INET6_SIZE = 28;
    private static final int UNIX_PATH = 2;
    private static final int UNIX_SIZE = 110;

    private final Scratch memory = new Scratch(ROOM + Integer.BYTES).put(ROOM, ROOM);

    /** For C to fill. */
    RawAddress() {}

    /** A socket of IPv6 takes an address of IPv4 in its mapped form. */
    public static RawAddress of(InetAddress host, int port, boolean ipv6) throws SocketException {
        byte[] bytes = host.getAddress();
        if (!ipv6 && host instanceof Inet6Address) {
            throw new SocketException("Protocol family unavailable");
        }
        RawAddress raw = new RawAddress();
        raw.memory.putShort(0, ipv6 ? AF_INET6 : AF_INET).putShort(PORT, Short.reverseBytes((short) port));
        raw.memory.put(ROOM, ipv6 ? INET6_SIZE : INET_SIZE);
        if (!ipv6) {
            raw.memory.put(INET_HOST, bytes);
        } else if (host instanceof Inet6Address scoped) {
            raw.memory.put(INET6_HOST, bytes).put(INET6_SCOPE, scoped.getScopeId());
        } else if (!host.isAnyLocalAddress()) {
            raw.memory.putShort(INET6_HOST + 10, 0xffff).put(INET6_HOST + 12, bytes);
        }
        return raw;
    }

    static RawAddress of(byte[] path) throws SocketException {
        if (UNIX_PATH + path.length + 1 >= UNIX_SIZE) {
            throw new SocketException("Unix domain path too long");
        }
        RawAddress raw = new RawAddress();
        raw.memory.putShort(0, Calls.AF_UNIX).put(UNIX_PATH, path).put(ROOM, UNIX_SIZE);
        return raw;
    }

    public long address() { return memory.address; }
    public int size() { return memory.getInt(ROOM); }
    long sizeAddress() { return memory.address + ROOM; }
    int port() { return Character.reverseBytes((char) memory.getShort(PORT)); }
    byte[] path() { return Libc.bytes(address() + UNIX_PATH); }

    /** The host in a structure of C's, or null if it is of another family. Its name may be null. */
    public static InetAddress host(long address, String name) {
        try {
            int family = Machine.loadShort(address);
            if (family == AF_INET6 && Machine.loadInt(address + INET6_SCOPE) != 0) {
                return Inet6Address.getByAddress(name, Libc.bytes(address + INET6_HOST, 16), Machine.loadInt(address + INET6_SCOPE));
            }
            return family == AF_INET ? InetAddress.getByAddress(name, Libc.bytes(address + INET_HOST, 4))
                : family == AF_INET6 ? InetAddress.getByAddress(name, Libc.bytes(address + INET6_HOST, 16)) : null;
        } catch (UnknownHostException impossible) {
            throw new InternalError(impossible);
        }
    }

    @Override
    public void close() {
        memory.close();
    }
}
