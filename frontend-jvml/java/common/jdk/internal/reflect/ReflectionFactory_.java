package jdk.internal.reflect;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Members;
import java.lang.reflect.Method;
import jflint.Needs;
import jflint.Original;
import jflint.Replaces;

@Replaces("jdk.internal.reflect.ReflectionFactory")
final class ReflectionFactory_ {
    static void checkInitted() {}

    FieldAccessor newFieldAccessor(Field field, boolean override) {
        return Members.accessor(field, override);
    }

    MethodAccessor newMethodAccessor(Method method) {
        return Members.accessor(method);
    }

    ConstructorAccessor newConstructorAccessor(Constructor<?> constructor) {
        return Members.accessor(constructor, constructor.getDeclaringClass());
    }

    @Original native void setConstructorAccessor(Constructor<?> constructor, ConstructorAccessor accessor);

    @Needs("Serialization Fields Instances")
    Constructor<?> generateConstructor(Class<?> type, Constructor<?> inherited) {
        Constructor<?> own = Members.constructor(inherited);
        setConstructorAccessor(own, Members.accessor(own, type));
        own.setAccessible(true);
        return own;
    }
}
