package java.net;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.function.Predicate;
import jflint.Added;
import jflint.C;
import jflint.Descriptors;
import jflint.Libc;
import jflint.Machine;
import jflint.Original;
import jflint.Replaces;
import jflint.Scratch;
import jflint.SystemProperties;
import sun.nio.ch.Calls;
import sun.nio.ch.RawAddress;
import sun.nio.ch.SocketCalls;

@Replaces("java.net.NetworkInterface")
final class NetworkInterface_ {
    // The fields of struct ifaddrs.
    private static final int NAME = 8;
    private static final int FLAGS = 16;
    private static final int ADDRESS = 24;
    private static final int MASK = 32;
    private static final int BROADCAST = 40;

    private static final int IS_UP = 1 | 0x40;
    private static final int HAS_BROADCAST = 2;
    private static final int IS_LOOPBACK = 8;
    private static final int IS_POINT_TO_POINT = 0x10;
    private static final int HAS_MULTICAST = 0x1000;

    // The requests of ioctl, and where struct ifreq has their answer.
    private static final int GET_FLAGS = 0x8913;
    private static final int GET_MTU = 0x8921;
    private static final int GET_HARDWARE = 0x8927;
    private static final int ANSWER = 16;

    @Replaces("java.net.InterfaceAddress")
    static final class Binding {
        @Original InetAddress address;
        @Original Inet4Address broadcast;
        @Original short maskLength;
    }

    @Replaces("java.net.Inet6Address")
    static final class Scoped {
        @Original Scope holder6;
    }

    @Replaces("java.net.Inet6Address$Inet6AddressHolder")
    static final class Scope {
        @Original NetworkInterface_ scope_ifname;
        @Original boolean scope_ifname_set;
    }

    @Original String name, displayName;
    @Original int index;
    @Original InetAddress[] addrs;
    @Original Binding[] bindings;
    @Original NetworkInterface[] childs;

    @Added @C private static native int getifaddrs(long list);
    @Added @C private static native void freeifaddrs(long list);
    @Added @C private static native int if_nametoindex(long name);

    static void init() {}

    /** The JDK lists interfaces and their addresses in the reverse of the kernel's order. */
    static NetworkInterface_[] getAll() throws java.io.IOException {
        ArrayList<NetworkInterface_> all = new ArrayList<>();
        try (Scratch list = new Scratch(Long.BYTES)) {
            SocketCalls.checked(getifaddrs(list.address));
            for (long entry = list.getLong(0); entry != 0; entry = Machine.loadLong(entry)) {
                InetAddress address = hostAt(entry + ADDRESS);
                if (address instanceof Inet4Address || address != null && Hosts.hasIPv6()) {
                    named(all, Machine.loadLong(entry + NAME)).bind(address, entry);
                }
            }
            freeifaddrs(list.getLong(0));
        }
        return all.isEmpty() ? null : all.toArray(new NetworkInterface_[0]);
    }

    @Added
    private static InetAddress hostAt(long pointer) {
        return Machine.loadLong(pointer) == 0 ? null : RawAddress.host(Machine.loadLong(pointer), null);
    }

    @Added
    private static NetworkInterface_ named(ArrayList<NetworkInterface_> all, long name) {
        for (NetworkInterface_ known : all) {
            if (known.name.equals(Libc.string(name))) {
                return known;
            }
        }
        NetworkInterface_ added = new NetworkInterface_();
        added.name = added.displayName = Libc.string(name);
        added.index = if_nametoindex(name);
        added.addrs = new InetAddress[0];
        added.bindings = new Binding[0];
        added.childs = new NetworkInterface[0];
        all.add(0, added);
        return added;
    }

    @Added
    private void bind(InetAddress address, long entry) throws UnknownHostException {
        Binding binding = new Binding();
        binding.address = address instanceof Inet6Address ? new Inet6Address(null, address.getAddress(), index) : address;
        if (binding.address instanceof Inet6Address scoped) {
            Scope scope = ((Scoped) (Object) scoped).holder6;
            scope.scope_ifname = this;
            scope.scope_ifname_set = true;
        } else if ((Machine.loadInt(entry + FLAGS) & HAS_BROADCAST) != 0) {
            binding.broadcast = (Inet4Address) hostAt(entry + BROADCAST);
        }
        for (byte part : hostAt(entry + MASK).getAddress()) {
            binding.maskLength += (short) Integer.bitCount(part & 0xff);
        }
        addrs = prepend(binding.address, addrs);
        bindings = prepend(binding, bindings);
    }

    @Added
    private static <T> T[] prepend(T first, T[] rest) {
        T[] all = Arrays.copyOf(rest, rest.length + 1);
        System.arraycopy(rest, 0, all, 1, rest.length);
        all[0] = first;
        return all;
    }

    @Added
    private static NetworkInterface_ find(Predicate<NetworkInterface_> wanted) throws java.io.IOException {
        NetworkInterface_[] all = getAll();
        for (int i = 0; all != null && i < all.length; i++) {
            if (wanted.test(all[i])) {
                return all[i];
            }
        }
        return null;
    }

    static NetworkInterface_ getByName0(String name) throws java.io.IOException { return find(each -> each.name.equals(name)); }
    static NetworkInterface_ getByIndex0(int index) throws java.io.IOException { return find(each -> each.index == index); }
    static NetworkInterface_ getByInetAddress0(InetAddress address) throws java.io.IOException { return find(each -> Arrays.asList(each.addrs).contains(address)); }
    static boolean boundInetAddress0(InetAddress address) throws java.io.IOException { return getByInetAddress0(address) != null; }

    @Added
    private static long ask(String name, int request) throws SocketException {
        int socket = SocketCalls.checked(SocketCalls.socket(SocketCalls.AF_INET, Calls.SOCK_STREAM, 0));
        try (Scratch question = new Scratch(40)) {
            question.put(0, Arrays.copyOf(name.getBytes(SystemProperties.nativeCharset()), ANSWER - 1));
            SocketCalls.checked(Descriptors.ioctl(socket, request, question.address));
            return question.getLong(ANSWER);
        } finally {
            Descriptors.close(socket);
        }
    }

    static boolean isUp0(String name, int index) throws SocketException { return (ask(name, GET_FLAGS) & IS_UP) == IS_UP; }
    static boolean isLoopback0(String name, int index) throws SocketException { return (ask(name, GET_FLAGS) & IS_LOOPBACK) != 0; }
    static boolean isP2P0(String name, int index) throws SocketException { return (ask(name, GET_FLAGS) & IS_POINT_TO_POINT) != 0; }
    static boolean supportsMulticast0(String name, int index) throws SocketException { return (ask(name, GET_FLAGS) & HAS_MULTICAST) != 0; }
    static int getMTU0(String name, int index) throws SocketException { return (int) ask(name, GET_MTU); }

    /** Six bytes follow the two of the family. */
    static byte[] getMacAddr0(byte[] address, String name, int index) throws SocketException {
        long bits = ask(name, GET_HARDWARE) >>> 16;
        byte[] bytes = new byte[6];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) (bits >>> 8 * i);
        }
        return bits == 0 ? null : bytes;
    }
}
