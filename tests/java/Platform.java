import java.io.*;
import java.lang.reflect.Proxy;
import java.net.*;
import java.nio.file.*;
import java.nio.file.FileSystem;
import java.sql.*;
import java.util.*;
import java.util.logging.*;
import java.util.random.RandomGeneratorFactory;
import java.util.stream.Stream;

/** Logging, JDBC, the providers in the JDK's modules, other file systems, and class loaders. */
public class Platform {
    public static final class Console extends StreamHandler {
        public Console() {
            super(System.out, new SimpleFormatter());
        }

        @Override
        public synchronized void publish(LogRecord entry) {
            super.publish(entry);
            flush();
        }
    }

    static void logging() throws IOException {
        System.out.println(Logger.getLogger("").getHandlers()[0].getClass() + " " + Logger.getGlobal().isLoggable(Level.FINE));
        String settings = "handlers=Platform$Console\na.level=FINE\nPlatform$Console.level=ALL\n"
                + "java.util.logging.SimpleFormatter.format=%4$s %3$s [%2$s] %5$s%n";
        LogManager.getLogManager().readConfiguration(new ByteArrayInputStream(settings.getBytes()));
        Logger logger = Logger.getLogger("a.b");
        logger.log(Level.FINE, "{0} of {1}", new Object[] {1234, "x"});
        logger.finest("unseen");
        System.getLogger("a.c").log(System.Logger.Level.DEBUG, "through {0}", "System.Logger");
        System.getLogger("other").log(System.Logger.Level.DEBUG, "unseen");
        LogRecord entry = new LogRecord(Level.SEVERE, "a < b");
        entry.setInstant(java.time.Instant.EPOCH);
        System.out.print(new XMLFormatter().format(entry).replaceAll("<(thread|sequence)>.*", ""));
    }

    static void jdbc() throws SQLException {
        ClassLoader loader = Platform.class.getClassLoader();
        Object connection = Proxy.newProxyInstance(loader, new Class<?>[] {Connection.class}, (proxy, method, arguments) -> method.getName());
        DriverManager.registerDriver(new Driver() {
            @Override public Connection connect(String url, Properties info) { return acceptsURL(url) ? (Connection) connection : null; }
            @Override public boolean acceptsURL(String url) { return url.equals("jdbc:toy"); }
            @Override public DriverPropertyInfo[] getPropertyInfo(String url, Properties info) { return null; }
            @Override public int getMajorVersion() { return 1; }
            @Override public int getMinorVersion() { return 0; }
            @Override public boolean jdbcCompliant() { return false; }
            @Override public Logger getParentLogger() { return null; }
        });
        System.out.println(DriverManager.getConnection("jdbc:toy").getCatalog() + " " + Timestamp.valueOf("2020-02-29 01:02:03.5").toLocalDateTime());
        Try.run(() -> DriverManager.getConnection("jdbc:none"));
    }

    static void fileSystems(Path zip) throws Exception {
        try (FileSystem archive = FileSystems.newFileSystem(zip, Map.of("create", "true"))) {
            Files.writeString(Files.createDirectories(archive.getPath("d/e")).resolve("note.txt"), "zipped");
            Files.writeString(archive.getPath("Unknown.class"), "");
        }
        try (FileSystem archive = FileSystems.newFileSystem(URI.create("jar:" + zip.toUri()), Map.of()); Stream<Path> paths = Files.walk(archive.getPath("/"))) {
            System.out.println(paths.sorted().toList());
        }
        Path object = FileSystems.getFileSystem(URI.create("jrt:/")).getPath("modules/java.base/java/lang/Object.class");
        System.out.println(Arrays.hashCode(Files.readAllBytes(object)) + " " + Files.exists(Path.of(System.getProperty("java.home"), "release")));
    }

    static void loaders(Path zip) throws Exception {
        ClassLoader system = ClassLoader.getSystemClassLoader();
        try (URLClassLoader urls = new URLClassLoader(new URL[] {zip.toUri().toURL()}, system)) {
            System.out.println(new String(urls.getResourceAsStream("d/e/note.txt").readAllBytes()) + " " + urls.getResource("absent"));
            URL note = URI.create(urls.getResource("d/e/note.txt").toString()).toURL();
            System.out.println(new String(note.openStream().readAllBytes()) + " " + (urls.loadClass("Platform") == Platform.class));
            Try.run(() -> urls.loadClass("Absent"));
            Thread.currentThread().setContextClassLoader(urls);
            System.out.println(Thread.currentThread().getContextClassLoader() == urls);
        }
        ClassLoader renaming = new ClassLoader(null) {
            @Override
            protected Class<?> findClass(String name) throws ClassNotFoundException {
                System.out.println("find " + name);
                return system.loadClass(name.replace("Alias", "Platform"));
            }
        };
        System.out.println(renaming.loadClass("Alias") + " " + Class.forName("java.lang.String".trim(), false, renaming));
        Try.run(() -> system.getParent().loadClass("Platform"));
        System.out.println(Files.exists(Path.of(Platform.class.getProtectionDomain().getCodeSource().getLocation().toURI())) + " " + String.class.getProtectionDomain().getCodeSource());
    }

    public static void main(String[] args) throws Exception {
        logging();
        jdbc();
        System.out.println(RandomGeneratorFactory.of("L64X128MixRandom").create(7).nextLong());
        Path zip = Files.createTempDirectory("platform").resolve("a.zip");
        fileSystems(zip);
        loaders(zip);
        Files.delete(zip);
        Files.delete(zip.getParent());
    }
}
