package java.io;

import jflint.Replaces;

@Replaces("java.io.ObjectStreamClass")
final class ObjectStreamClass_ {
    static void initNative() {}

    static boolean hasStaticInitializer(Class<?> type) {
        return java.lang.reflect.Members.hasInitializer(type);
    }
}
