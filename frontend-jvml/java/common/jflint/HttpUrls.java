package jflint;

import java.net.URLStreamHandler;

/** Stands for opening {@code http:} URLs. Most strings with such a URL only name something, unless its host is this one. */
public final class HttpUrls {
    @KeptFor(value = "http://localhost* http://127.*", uses = "java.net.HttpURLConnection.")
    public static HttpUrls kept;

    private HttpUrls() {}

    public URLStreamHandler handler() {
        return new sun.net.www.protocol.http.Handler();
    }
}
