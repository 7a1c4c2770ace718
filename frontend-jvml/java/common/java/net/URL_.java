package java.net;

import java.io.IOException;
import jflint.HttpUrls;
import jflint.JarUrls;
import jflint.Lookups;
import jflint.Original;
import jflint.Replaces;
import jflint.Resources;
import jflint.Vm;

@Replaces("java.net.URL")
final class URL_ {
    /** URLs of these protocols can be parsed and compared, but not opened. */
    private static final class Remote extends URLStreamHandler {
        private final int port;

        Remote(int port) {
            this.port = port;
        }

        @Override
        protected int getDefaultPort() {
            return port;
        }

        @Override
        protected InetAddress getHostAddress(URL url) {
            return null;
        }

        @Override
        protected URLConnection openConnection(URL url) throws IOException {
            throw switch (url.getProtocol()) {
                case "jar" -> Lookups.leftOut("opening " + url, JarUrls.class);
                case "http" -> Lookups.leftOut("opening " + url, HttpUrls.class);
                default -> Vm.unsupported("opening " + url);
            };
        }
    }

    /** This would find handlers by reflection. */
    @Replaces("java.net.URL$DefaultFactory")
    static final class BuiltIn {
        URLStreamHandler createURLStreamHandler(String protocol) {
            return null;
        }
    }

    @Original static URLStreamHandlerFactory factory;

    static URLStreamHandler getURLStreamHandler(String protocol) {
        URLStreamHandler own = factory == null ? null : factory.createURLStreamHandler(protocol);
        return own != null ? own : switch (protocol) {
            case "file" -> new sun.net.www.protocol.file.Handler();
            case "http" -> HttpUrls.kept instanceof HttpUrls ? HttpUrls.kept.handler() : new Remote(80);
            case "https" -> new Remote(443);
            case "ftp" -> new Remote(21);
            case "resource" -> new Resources.Handler();
            case "jar" -> JarUrls.kept instanceof JarUrls ? JarUrls.kept.handler() : new Remote(-1);
            case "jrt", "mailto" -> new Remote(-1);
            default -> null;
        };
    }
}
