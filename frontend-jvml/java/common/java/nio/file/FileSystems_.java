package java.nio.file;

import java.nio.file.spi.FileSystemProvider;
import java.util.List;
import jflint.Replaces;
import sun.nio.fs.DefaultFileSystemProvider;

/** The machine's own file system is the only one. */
@Replaces("java.nio.file.FileSystems")
final class FileSystems_ {
    @Replaces("java.nio.file.spi.FileSystemProvider")
    static final class Providers {
        static List<FileSystemProvider> installedProviders() {
            return List.of(DefaultFileSystemProvider.instance());
        }
    }

    static FileSystem getDefault() {
        return DefaultFileSystemProvider.theFileSystem();
    }
}
