package jflint;

import java.io.ByteArrayInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ResourceBundle;

/**
 * The library's own logger, which prints warnings and errors plainly. Most programs then need none of the
 * logging that {@link Callers#getLogger} brings.
 */
final class Logging implements System.Logger {
    @Replaces("java.lang.System")
    static final class OfSystem {
        static System.Logger getLogger(String name) {
            return new Logging(name);
        }
    }

    @Replaces(value = "jdk.internal.logger.LazyLoggers", initializer = false)
    static final class OfPlatform {
        static System.Logger getLazyLogger(String name, Module module) {
            return new Logging(name);
        }
    }

    /** Nothing logs before the program starts. */
    @Replaces(value = "jdk.internal.logger.BootstrapLogger", initializer = false)
    static final class Bootstrap {
        static void redirectTemporaryLoggers() {}
    }

    @Replaces("java.util.logging.LogManager")
    static final class Manager {
        @Original("readConfiguration") native void readFromFile() throws IOException;

        @Original native void readConfiguration(InputStream in) throws IOException;

        /** The default configuration is that of the build's JDK, even where that is absent. */
        @Needs("UnknownClasses")
        @Keeps("java.util.logging.ConsoleHandler java.util.logging.FileHandler java.util.logging.MemoryHandler "
                + "java.util.logging.StreamHandler java.util.logging.SimpleFormatter java.util.logging.XMLFormatter")
        void readConfiguration() throws IOException {
            try {
                readFromFile();
            } catch (FileNotFoundException absent) {
                if (System.getProperty("java.util.logging.config.file") != null) {
                    throw absent;
                }
                readConfiguration(new ByteArrayInputStream(Build.jdkFile("conf/logging.properties")));
            }
        }
    }

    private final String name;

    Logging(String name) {
        this.name = name;
    }

    @Override
    public String getName() {
        return name;
    }

    @Override
    public boolean isLoggable(Level level) {
        return level == Level.WARNING || level == Level.ERROR;
    }

    @Override
    public void log(Level level, ResourceBundle bundle, String message, Throwable thrown) {
        log(level, bundle, thrown == null ? message : message + ": " + thrown);
    }

    @Override
    public void log(Level level, ResourceBundle bundle, String message, Object... arguments) {
        if (isLoggable(level)) {
            for (int i = 0; arguments != null && i < arguments.length; i++) {
                message = message.replace("{" + i + "}", String.valueOf(arguments[i]));
            }
            System.err.println(level.getName() + ": " + message);
        }
    }
}
