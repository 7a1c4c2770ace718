package java.util;

import jflint.Original;
import jflint.Replaces;

/** Every bundle is found as one on the class path is. */
@Replaces("java.util.ResourceBundle")
final class ResourceBundle_ {
    @Original
    static native ResourceBundle loadBundle(Key key, List<String> formats, ResourceBundle.Control control, boolean reload);

    @Replaces("java.util.ResourceBundle$CacheKey")
    static final class Key {}

    static ResourceBundle loadBundle(Key key, List<String> formats, ResourceBundle.Control control, Module module, Module caller) {
        return loadBundle(key, formats, control, false);
    }

    static ClassLoader getLoader(Module module) {
        return ClassLoader.getSystemClassLoader();
    }

    static ResourceBundle.Control getDefaultControl(Module module, String name) {
        return ResourceBundle.Control.getControl(ResourceBundle.Control.FORMAT_DEFAULT);
    }

    static void trace(String format, Object... arguments) {}
}
