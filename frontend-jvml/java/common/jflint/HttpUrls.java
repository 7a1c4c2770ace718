package jflint;

import java.io.IOException;
import java.net.URLStreamHandler;

/** Stands for opening {@code http:} URLs. Most strings with such a URL only name something, unless its host is this one. */
public final class HttpUrls {
    @Replaces("sun.net.www.protocol.http.HttpURLConnection")
    static final class Connection {
        /** An earlier failure is thrown again as it is, where the JDK would copy it by reflection. */
        IOException getChainedException(IOException earlier) {
            return earlier;
        }
    }

    @KeptFor(value = "http://localhost* http://127.*", uses = "java.net.HttpURLConnection.")
    public static HttpUrls kept;

    private HttpUrls() {}

    public URLStreamHandler handler() {
        return new sun.net.www.protocol.http.Handler();
    }
}
