package jflint;

import java.net.URLStreamHandler;

/** Opens {@code jar:} URLs, which takes all of {@code JarFile}. */
public final class JarUrls {
    @KeptFor("jar:*") public static JarUrls kept;

    public URLStreamHandler handler() {
        return new sun.net.www.protocol.jar.Handler();
    }
}
