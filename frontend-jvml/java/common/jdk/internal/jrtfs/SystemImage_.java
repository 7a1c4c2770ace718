package jdk.internal.jrtfs;

import java.io.IOException;
import java.lang.ref.Reference;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.FileSystem;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import jdk.internal.jimage.ImageReader;
import jflint.Added;
import jflint.Bulk;
import jflint.C;
import jflint.Libc;
import jflint.Original;
import jflint.Replaces;
import sun.nio.ch.DirectBuffer;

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

    /** A compiler that lists the packages reads many names. */
    @Replaces("jdk.internal.jimage.ImageStringsReader")
    static final class Names {
        @Added @C private static native long strnlen(long address, long most);

        @Original("stringFromByteBuffer") static native String decode(ByteBuffer buffer, int offset);

        static String stringFromByteBuffer(ByteBuffer buffer, int offset) {
            if (buffer instanceof DirectBuffer mapped && offset >= 0 && offset < buffer.limit()) {
                long start = mapped.address() + offset;
                byte[] bytes = Libc.bytes(start, (int) strnlen(start, buffer.limit() - offset));
                Reference.reachabilityFence(buffer);
                if (bytes.length < buffer.limit() - offset && Bulk.countAscii(bytes, 0, bytes.length) == bytes.length) {
                    return Latin1.stringOf(bytes);
                }
            }
            return decode(buffer, offset);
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
