package java.util;

import jflint.Lookups;
import jflint.Original;
import jflint.Replaces;

/** Every bundle is found as one on the class path is. */
@Replaces("java.util.ResourceBundle")
final class ResourceBundle_ {
    @Original
    static native ResourceBundle loadBundle(Key key, List<String> formats, ResourceBundle.Control control, boolean reload);

    @Replaces("java.util.ResourceBundle$CacheKey")
    static final class Key {}

    @Replaces("java.util.ResourceBundle$Control")
    static final class Finder {
        @Original native String toBundleName(String base, Locale locale);

        @Original("newBundle") native ResourceBundle find(String base, Locale locale, String format, ClassLoader loader, boolean reload);

        /** The JDK's own bundles are in packages that it does not open. */
        ResourceBundle newBundle(String base, Locale locale, String format, ClassLoader loader, boolean reload) throws ReflectiveOperationException {
            Class<?> type = format.equals("java.class") ? Lookups.find(toBundleName(base, locale)) : null;
            return type != null && type.getClassLoader() == null ? (ResourceBundle) type.getConstructor().newInstance() : find(base, locale, format, loader, reload);
        }
    }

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
