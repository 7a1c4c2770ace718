package jdk.internal.jrtfs;

import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.FileSystem;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import jdk.internal.jimage.ImageReader;
import jflint.Added;
import jflint.Original;
import jflint.Replaces;

/** {@code jrt:/} reads the JDK at {@code java.home}, or another one, with the reader that is built in. */
@Replaces(value = "jdk.internal.jrtfs.SystemImage", initializer = false)
final class SystemImage_ {
    private static final class Packed extends SystemImage {
        private final ImageReader reader;

        Packed(ImageReader reader) throws IOException {
            this.reader = reader;
            reader.getRootDirectory();
        }

        @Override
        ImageReader.Node findNode(String path) throws IOException {
            return reader.findNode(path);
        }

        @Override
        byte[] getResource(ImageReader.Node node) throws IOException {
            return reader.getResource(node);
        }

        @Override
        void close() throws IOException {
            reader.close();
        }
    }

    @Replaces("jdk.internal.jrtfs.JrtFileSystem")
    static final class Files_ {
        @Original JrtFileSystemProvider provider;
        @Original SystemImage image;
        @Original JrtPath rootPath;
        @Original boolean isOpen;
        @Original boolean isClosable;

        Files_(JrtFileSystemProvider provider, Map<String, ?> settings) throws IOException {
            Object home = settings == null ? null : settings.get("java.home");
            this.provider = provider;
            image = at(home == null ? System.getProperty("java.home") : (String) home);
            rootPath = new JrtPath((JrtFileSystem) (Object) this, "/");
            isOpen = true;
            isClosable = settings != null;
        }
    }

    @Replaces("jdk.internal.jrtfs.JrtFileSystemProvider")
    static final class Provider {
        FileSystem newFileSystem(String home, URI uri, Map<String, ?> settings) throws IOException {
            if (Files.notExists(Path.of(home, "lib", "modules"))) {
                throw new IOException(Path.of(home, "lib", "jrt-fs.jar") + " not exist");
            }
            return new JrtFileSystem((JrtFileSystemProvider) (Object) this, settings);
        }
    }

    /** No JVM has mapped the file already. */
    @Replaces(value = "jdk.internal.jimage.NativeImageBuffer", initializer = false)
    static final class Mapping {
        static ByteBuffer getNativeMap(String path) {
            return null;
        }
    }

    @Added
    static SystemImage at(String home) throws IOException {
        Path file = Path.of(home, "lib", "modules");
        if (Files.notExists(file)) {
            throw new FileSystemNotFoundException("jrt:/ reads " + file + ", but there is no JDK there");
        }
        return new Packed(ImageReader.open(file));
    }
}
