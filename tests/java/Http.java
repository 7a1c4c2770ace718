// level: O0
// stress: 1009

import com.sun.net.httpserver.HttpServer;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.URI;

/** The JDK's own server and client of HTTP, in one program on loopback. */
public class Http {
    public static void main(String[] arguments) throws Exception {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/echo", exchange -> {
            byte[] body = exchange.getRequestBody().readAllBytes();
            exchange.getResponseHeaders().add("X-Query", exchange.getRequestURI().getQuery());
            exchange.sendResponseHeaders(201, 0);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
        server.start();
        try {
            for (String path : new String[] {"/echo?a=1", "/absent"}) {
                URI address = URI.create("http://127.0.0.1:" + server.getAddress().getPort() + path);
                HttpURLConnection connection = (HttpURLConnection) address.toURL().openConnection(Proxy.NO_PROXY);
                connection.setDoOutput(true);
                connection.getOutputStream().write("sent".getBytes());
                int status = connection.getResponseCode();
                System.out.println(status + " " + connection.getHeaderField("X-Query") + " "
                    + new String((status < 400 ? connection.getInputStream() : connection.getErrorStream()).readAllBytes()));
            }
        } finally {
            server.stop(0);
        }
    }
}
