package jflint;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import jdk.internal.jimage.ImageLocation;
import jdk.internal.jimage.ImageReader;

/** Tools for bytecode read the JDK's classes as resources. They come from {@code java.home}, if it is there. */
public final class JdkClassFiles {
    @KeptFor(".class") static JdkClassFiles kept;

    private ImageReader image;

    /** Null if there is no such class file, or no JDK. */
    synchronized byte[] read(String name) {
        Path file = Path.of(System.getProperty("java.home"), "lib", "modules");
        if (!name.endsWith(".class") || Files.notExists(file)) {
            return null;
        }
        try {
            image = image == null ? ImageReader.open(file) : image;
        } catch (IOException unreadable) {
            return null;
        }
        for (String module : image.getModuleNames()) {
            ImageLocation location = image.findLocation(module, name);
            if (location != null) {
                return image.getResource(location);
            }
        }
        return null;
    }
}
