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
import sun.net.www.ParseUtil;

/** The resources that the build has embedded. Their URLs are {@code resource:/NAME}. */
public final class Resources {
    private Resources() {}

    /** The index in the table of the first name that is not less. */
    private static int search(String name) {
        Object[] table = Machine.resources();
        int low = 0;
        for (int high = table.length / 2; low < high; ) {
            int middle = low + high >>> 1;
            if (((String) table[2 * middle]).compareTo(name) < 0) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return 2 * low;
    }

    private static String nameAt(int index) {
        return index < Machine.resources().length ? (String) Machine.resources()[index] : "";
    }

    private static boolean isClassFile(String name) {
        return name.endsWith(".class") && Lookups.exists(name.substring(0, name.length() - ".class".length()).replace('/', '.'));
    }

    private static boolean isFolder(String name) {
        String start = name.endsWith("/") ? name : name + "/";
        return nameAt(search(start)).startsWith(start);
    }

    /** The bytes of one of the resources of a name, or null if there are not so many. */
    public static byte[] read(String name, int ordinal) {
        int index = search(name) + 2 * ordinal;
        boolean isListed = !name.isEmpty() && nameAt(index).equals(name);
        byte[] ofJdk = !isListed && JdkClassFiles.kept instanceof JdkClassFiles ? JdkClassFiles.kept.read(name) : null;
        if (ofJdk != null) {
            return ofJdk;
        } else if (isListed ? Machine.resources()[index + 1] == null : isClassFile(name)) {
            throw new UnsatisfiedLinkError(name + Lookups.advice(name));
        }
        return isListed ? (byte[]) Machine.resources()[index + 1] : null;
    }

    public static InputStream open(String name) {
        byte[] bytes = read(name, 0);
        return bytes == null ? null : new ByteArrayInputStream(bytes);
    }

    public static Enumeration<URL> find(String name) {
        ArrayList<URL> found = new ArrayList<>();
        for (int at = search(name); !name.isEmpty() && nameAt(at).equals(name); at += 2) {
            found.add(locate(name, found.size()));
        }
        if (found.isEmpty() && (isClassFile(name) || isFolder(name))) {
            found.add(locate(name, 0));
        }
        return Collections.enumeration(found);
    }

    /** The port tells namesakes apart, since it survives being turned into text and back. */
    private static URL locate(String name, int ordinal) {
        try {
            return new URL("resource", ordinal == 0 ? null : "copy", ordinal == 0 ? -1 : ordinal, "/" + ParseUtil.encodePath(name, false), new Handler());
        } catch (MalformedURLException impossible) {
            throw new InternalError(impossible);
        }
    }

    public static final class Handler extends URLStreamHandler {
        @Override
        protected java.net.InetAddress getHostAddress(URL url) {
            return null;
        }

        @Override
        protected URLConnection openConnection(URL url) {
            String name = ParseUtil.decode(url.getPath().substring(1));
            return new URLConnection(url) {
                private byte[] bytes() {
                    byte[] bytes = read(name, Math.max(url.getPort(), 0));
                    return bytes == null ? read(name, 0) : bytes;
                }

                @Override
                public void connect() {}

                @Override
                public long getContentLengthLong() {
                    return bytes() == null ? -1 : bytes().length;
                }

                @Override
                public InputStream getInputStream() throws IOException {
                    if (bytes() == null) {
                        throw new FileNotFoundException(name);
                    }
                    return new ByteArrayInputStream(bytes());
                }
            };
        }
    }
}
