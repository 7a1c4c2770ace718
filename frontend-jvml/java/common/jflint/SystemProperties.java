package jflint;

import java.nio.charset.Charset;
import java.util.Properties;

/** The system properties: those of {@code -D}, of the build's JDK, and of the machine that runs the program. */
public final class SystemProperties {
    private static final int LC_CTYPE = 0;
    private static final int LC_MESSAGES = 5;
    private static final int CODESET = 14;
    /** The size of each field of {@code struct utsname}. */
    private static final int NAME_SIZE = 65;

    /** Only a program that asks for a property pays for them all. */
    public static final class All {
        public static Properties props = initial();
    }

    private static String nativeEncoding;
    private static Charset nativeCharset;

    private SystemProperties() {}

    @C private static native long setlocale(int category, long name);
    @C private static native long nl_langinfo(int item);
    @C private static native long getenv(long name);
    @C private static native int uname(long buffer);

    /** The value that the build was given. */
    @Fold
    public static String given(String key, String otherwise) {
        String[] given = Build.properties();
        for (int i = given.length - 2; i >= 0; i -= 2) {
            if (given[i].equals(key)) {
                return given[i + 1];
            }
        }
        return otherwise;
    }

    /** The name of the default charset, or null if it is the machine's. */
    @Fold
    static String fileEncoding() {
        String given = given("file.encoding", Build.release() >= 25 ? Charsets.UTF8 : null);
        return Build.release() >= 25 && given.equals("COMPAT") ? null : given;
    }

    /** Adopts the environment's locale for a category, and names it. */
    private static String locale(int category) {
        long empty = Libc.copy(new byte[0]);
        String name = Libc.latin1(setlocale(category, empty));
        Libc.free(empty);
        return name == null ? "C" : name;
    }

    public static String nativeEncoding() {
        if (nativeEncoding == null) {
            locale(LC_CTYPE);
            nativeEncoding = Libc.latin1(nl_langinfo(CODESET));
        }
        return nativeEncoding;
    }

    public static Charset nativeCharset() {
        if (nativeCharset == null) {
            nativeCharset = Charsets.keptOrUtf8(nativeEncoding());
        }
        return nativeCharset;
    }

    public static Properties initial() {
        Properties properties = new Properties();
        String facts = Build.jdkFacts("Properties");
        for (int start = 0, end; (end = facts.indexOf('\n', start)) >= 0; start = end + 1) {
            int equals = facts.indexOf('=', start);
            properties.put(facts.substring(start, equals), facts.substring(equals + 1, end));
        }
        properties.put("line.separator", "\n");
        if (Build.release() >= 25) {
            for (String key : new String[] {"stdin.encoding", "stdout.encoding", "stderr.encoding"}) {
                properties.put(key, nativeEncoding());
            }
        }
        properties.put("java.library.path", libraryPath());
        properties.put("native.encoding", nativeEncoding());
        properties.put("sun.jnu.encoding", nativeEncoding());
        describeLocale(properties);
        describeMachine(properties);
        String[] given = Build.properties();
        for (int i = 0; i < given.length; i += 2) {
            properties.put(given[i], given[i + 1]);
        }
        properties.put("file.encoding", fileEncoding() == null ? nativeEncoding() : fileEncoding());
        return properties;
    }

    /** Reads a name such as {@code de_AT.UTF-8@euro}. */
    private static void describeLocale(Properties properties) {
        String name = locale(LC_MESSAGES);
        for (char mark : new char[] {'.', '@'}) {
            name = name.indexOf(mark) < 0 ? name : name.substring(0, name.indexOf(mark));
        }
        int split = name.indexOf('_');
        if (name.equals("C") || name.equals("POSIX")) {
            properties.put("user.language", "en");
        } else {
            properties.put("user.language", split < 0 ? name : name.substring(0, split));
        }
        if (split >= 0) {
            properties.put("user.country", name.substring(split + 1));
        } else if (locale(LC_MESSAGES).length() == 1 || name.equals("POSIX")) {
            properties.put("user.country", "US");
        }
    }

    private static void describeMachine(Properties properties) {
        long folder = Posix.getcwd(0, 0);
        properties.put("user.dir", folder == 0 ? "?" : Libc.string(folder));
        Libc.free(folder);
        // The name is the first field of struct passwd, and the home folder starts at byte 32.
        long user = Posix.getpwuid(Libc.getuid());
        properties.put("user.name", user == 0 ? "?" : Libc.string(Machine.loadLong(user)));
        properties.put("user.home", user == 0 ? "?" : Libc.string(Machine.loadLong(user + 32)));
        properties.put("os.version", systemName(2));
        properties.put("os.arch", processor().equals("x86_64") ? "amd64" : processor());
    }

    /** As on the JVM, a program cannot change this. The folders are those of Debian's JDK and of others. */
    public static String libraryPath() {
        String given = given("java.library.path", null);
        if (given != null) {
            return given;
        }
        long name = Libc.copy("LD_LIBRARY_PATH");
        String first = Libc.string(getenv(name));
        Libc.free(name);
        String own = "/lib/" + processor() + "-linux-gnu";
        return (first == null ? "" : first + ":") + "/usr/java/packages/lib:/usr" + own + "/jni:" + own + ":/usr" + own
                + ":/usr/lib/jni:/usr/lib64:/lib64:/lib:/usr/lib";
    }

    public static String processor() {
        return systemName(4);
    }

    private static String systemName(int field) {
        try (Scratch names = new Scratch(6 * NAME_SIZE)) {
            uname(names.address);
            return Libc.latin1(names.address + field * NAME_SIZE);
        }
    }
}
