package java.net;

import jflint.Before;
import jflint.Original;
import jflint.Replaces;
import jflint.Vm;

/** What the JDK's datagram sockets reach by reflection, they are given directly. */
@Replaces("java.net.DatagramSocket")
final class DatagramSocket_ {
    @Replaces("sun.nio.ch.DatagramSocketAdaptor$DatagramSockets")
    static final class Sockets {
        @Original static SocketAddress NO_DELEGATE = DatagramSocket_.NO_DELEGATE;
    }

    @Replaces(value = "sun.nio.ch.DatagramSocketAdaptor$NetworkInterfaces", initializer = false)
    static final class Interfaces {
        static NetworkInterface getDefault() { return NetworkInterface.getDefault(); }
        static NetworkInterface newNetworkInterface(String name, int index, InetAddress[] addresses) { return new NetworkInterface(name, index, addresses); }
    }

    @Before(25)
    @Replaces(value = "java.net.DatagramPacket", initializer = false)
    static final class Packet {
        @Original int length, bufLength;
    }

    @Before(25)
    @Replaces(value = "sun.nio.ch.DatagramSocketAdaptor$DatagramPackets", initializer = false)
    static final class Packets {
        static void setLength(DatagramPacket packet, int length) { ((Packet) (Object) packet).length = length; }
        static int getBufLength(DatagramPacket packet) { return ((Packet) (Object) packet).bufLength; }
    }

    @Before(25)
    @Replaces("java.net.NetMulticastSocket")
    static final class Custom {
        static boolean checkOldImpl(DatagramSocketImpl implementation) { return false; }
    }

    @Before(25)
    @Replaces(value = "java.net.DefaultDatagramSocketImplFactory", initializer = false)
    static final class Plain {
        static DatagramSocketImpl createDatagramSocketImpl(boolean multicast) { throw Vm.unsupported("the former implementation of datagram sockets"); }
    }

    @Original static SocketAddress NO_DELEGATE;

    @Before(25) static boolean usePlainDatagramSocketImpl() { return false; }
}
