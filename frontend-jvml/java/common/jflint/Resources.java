package jflint;

import java.io.ByteArrayInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;

/** The resources that the build has embedded. */
public final class Resources {
    private Resources() {}

    /** The index in the table of the first resource of that name from an index on, or -1. */
    private static int indexOf(String name, int from) {
        Object[] table = Machine.resources();
        for (int at = from; at < table.length; at += 2) {
            if (name.equals(table[at])) {
                return at;
            }
        }
        return -1;
    }

    private static InputStream open(int index) {
        Object[] table = Machine.resources();
        if (index >= 0 && table[index + 1] == null) {
            throw new UnsatisfiedLinkError(table[index] + " is not in this executable; build it with --include '" + table[index] + "'");
        }
        return index < 0 ? null : new ByteArrayInputStream((byte[]) table[index + 1]);
    }

    public static InputStream open(String name) {
        return open(indexOf(name, 0));
    }

    public static Enumeration<URL> find(String name) {
        ArrayList<URL> found = new ArrayList<>();
        for (int at = 0; (at = indexOf(name, at)) >= 0; at += 2) {
            try {
                found.add(new URL("resource", null, -1, "/" + name, new Handler(name, at)));
            } catch (MalformedURLException impossible) {
                throw new InternalError(impossible);
            }
        }
        return Collections.enumeration(found);
    }

    /** Opens one of the resources of a name, or the first of another name that is relative to it. */
    private static final class Handler extends URLStreamHandler {
        private final String name;
        private final int index;

        Handler(String name, int index) {
            this.name = name;
            this.index = index;
        }

        @Override
        protected URLConnection openConnection(URL url) {
            String wanted = url.getPath().substring(1);
            return new URLConnection(url) {
                @Override
                public void connect() {}

                @Override
                public InputStream getInputStream() throws IOException {
                    InputStream stream = wanted.equals(name) ? open(index) : open(wanted);
                    if (stream == null) {
                        throw new FileNotFoundException(wanted);
                    }
                    return stream;
                }
            };
        }
    }
}
