package java.io;

import jflint.Replaces;

/** A file that is never closed stays open until the program ends. */
@Replaces(value = "java.io.FileCleanable", initializer = false)
final class FileCleanable_ {
    static void register(FileDescriptor descriptor) {}

    static void unregister(FileDescriptor descriptor) {}
}
