package java.net;

import java.io.ByteArrayInputStream;
import java.io.FileDescriptor;
import java.io.IOException;
import java.util.Properties;
import jflint.Before;
import jflint.Build;
import jflint.Original;
import jflint.Replaces;

/** Sockets have their one current implementation, and the JDK's own choice of proxies. */
@Before(25)
@Replaces("java.net.SocketImpl")
final class SocketImpl_ {
    /** Messages do not name hosts, as by default. */
    @Replaces("sun.security.util.SecurityProperties")
    static final class Privacy {
        static boolean includedInExceptions(String category) { return false; }
    }

    @Replaces("sun.net.PortConfig")
    static final class Ports {
        // The JDK then takes Linux's default range.
        static int getLower0() { return -1; }
        static int getUpper0() { return -1; }
    }

    /** The Sockets Direct Protocol, which Linux has dropped. */
    @Before(25)
    @Replaces(value = "sun.net.NetHooks", initializer = false)
    static final class Hooks {
        static void beforeTcpBind(FileDescriptor socket, InetAddress host, int port) {}
        static void beforeTcpConnect(FileDescriptor socket, InetAddress host, int port) {}
    }

    /** As with files, a socket that is never closed stays open. */
    @Before(25)
    @Replaces(value = "java.net.SocketCleanable", initializer = false)
    static final class Cleanable {
        static void register(FileDescriptor socket, boolean stream) {}
        static void unregister(FileDescriptor socket) {}
    }

    @Replaces("java.net.ProxySelector")
    static final class Proxies {
        @Original static ProxySelector theProxySelector = new sun.net.spi.DefaultProxySelector();
    }

    /** The desktop's settings are not read. */
    @Replaces("sun.net.spi.DefaultProxySelector")
    static final class Desktop {
        static boolean init() { return false; }
    }

    @Replaces("sun.net.NetProperties")
    static final class Settings {
        @Original static Properties props = new Properties();

        static {
            try {
                props.load(new ByteArrayInputStream(Build.jdkFile("conf/net.properties")));
            } catch (IOException impossible) {
                throw new InternalError(impossible);
            }
        }
    }

    static boolean usePlainSocketImpl() { return false; }
}
