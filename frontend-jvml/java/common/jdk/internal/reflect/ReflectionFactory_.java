package jdk.internal.reflect;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Members;
import java.lang.reflect.Method;
import jflint.Before;
import jflint.Needs;
import jflint.Replaces;
import jflint.Since;

@Replaces("jdk.internal.reflect.ReflectionFactory")
final class ReflectionFactory_ {
    @Before(25) static void checkInitted() {}

    FieldAccessor newFieldAccessor(Field field, boolean override) {
        return Members.accessor(field, override);
    }

    @Before(25)
    MethodAccessor newMethodAccessor(Method method) {
        return Members.accessor(method);
    }

    ConstructorAccessor newConstructorAccessor(Constructor<?> constructor) {
        return Members.accessor(constructor, constructor.getDeclaringClass());
    }

    @Needs("Serialization Fields Instances")
    Constructor<?> generateConstructor(Class<?> type, Constructor<?> inherited) {
        Constructor<?> own = Members.constructor(inherited, type);
        own.setAccessible(true);
        return own;
    }

    @Since(25)
    MethodAccessor newMethodAccessor(Method method, boolean callerSensitive) {
        return Members.accessor(method);
    }
}
