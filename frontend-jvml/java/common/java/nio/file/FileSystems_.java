package java.nio.file;

import java.io.IOException;
import java.net.URI;
import java.nio.file.spi.FileSystemProvider;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import jflint.KeptFor;
import jflint.Original;
import jflint.Replaces;
import sun.nio.fs.DefaultFileSystemProvider;

/** A program has other file systems than the machine's own only if it opens one, or names its scheme. */
@Replaces("java.nio.file.FileSystems")
final class FileSystems_ {
    static final class Others {
        @KeptFor("jar:* jrt jrt:*") static Others kept;

        private List<FileSystemProvider> all;

        synchronized List<FileSystemProvider> providers() {
            if (all == null) {
                List<FileSystemProvider> found = new ArrayList<>(List.of(DefaultFileSystemProvider.instance()));
                // A provider's constructor may ask too.
                all = Collections.unmodifiableList(found);
                ServiceLoader.load(FileSystemProvider.class, ClassLoader.getSystemClassLoader()).forEach(found::add);
            }
            return all;
        }

        static synchronized void install() {
            kept = kept == null ? new Others() : kept;
        }
    }

    @Replaces("java.nio.file.spi.FileSystemProvider")
    static final class Providers {
        static List<FileSystemProvider> installedProviders() {
            return Others.kept instanceof Others ? Others.kept.providers() : List.of(DefaultFileSystemProvider.instance());
        }
    }

    static FileSystem getDefault() {
        return DefaultFileSystemProvider.theFileSystem();
    }

    @Original("newFileSystem") static native FileSystem open(URI uri, Map<String, ?> settings, ClassLoader loader) throws IOException;
    @Original("newFileSystem") static native FileSystem open(Path path, Map<String, ?> settings, ClassLoader loader) throws IOException;

    static FileSystem newFileSystem(URI uri, Map<String, ?> settings, ClassLoader loader) throws IOException {
        Others.install();
        return open(uri, settings, loader);
    }

    static FileSystem newFileSystem(Path path, Map<String, ?> settings, ClassLoader loader) throws IOException {
        Others.install();
        return open(path, settings, loader);
    }
}
