package java.lang.invoke;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import jflint.Vm;

/** A method handle that goes through reflection. */
final class Reflective extends MethodHandle {
    interface Target {
        Object call(Object[] arguments) throws Throwable;
    }

    private final Target target;

    Reflective(MethodType type, Target target) {
        super(type, null);
        this.target = target;
    }

    Object call(Object[] arguments) throws Throwable {
        if (arguments.length != type().parameterCount()) {
            throw new WrongMethodTypeException("cannot call " + this + " with " + arguments.length + " arguments");
        }
        for (int i = 0; i < arguments.length; i++) {
            if (!type().parameterType(i).isPrimitive()) {
                type().parameterType(i).cast(arguments[i]);
            }
        }
        return target.call(arguments);
    }

    private static Reflective member(MethodType type, Target target) {
        return new Reflective(type, arguments -> {
            try {
                return target.call(arguments);
            } catch (InvocationTargetException wrapper) {
                throw wrapper.getCause();
            }
        });
    }

    static Reflective of(Method method, Class<?> receiver) {
        MethodType type = MethodType.methodType(method.getReturnType(), method.getParameterTypes());
        return Modifier.isStatic(method.getModifiers())
                ? member(type, arguments -> method.invoke(null, arguments))
                : member(type.insertParameterTypes(0, receiver),
                        arguments -> method.invoke(arguments[0], Arrays.copyOfRange(arguments, 1, arguments.length)));
    }

    static Reflective of(Constructor<?> constructor) {
        return member(MethodType.methodType(constructor.getDeclaringClass(), constructor.getParameterTypes()), constructor::newInstance);
    }

    static Reflective of(Field field, boolean sets) {
        boolean isStatic = Modifier.isStatic(field.getModifiers());
        MethodType type = sets ? MethodType.methodType(void.class, field.getType()) : MethodType.methodType(field.getType());
        return new Reflective(isStatic ? type : type.insertParameterTypes(0, field.getDeclaringClass()), arguments -> {
            Object holder = isStatic ? null : arguments[0];
            if (!sets) {
                return field.get(holder);
            }
            field.set(holder, arguments[arguments.length - 1]);
            return null;
        });
    }

    static Method method(Class<?> owner, String name, MethodType type) throws NoSuchMethodException {
        for (Class<?> above = owner; above != null; above = above.getSuperclass()) {
            for (Method method : above.getDeclaredMethods()) {
                if (method.getName().equals(name) && method.getReturnType() == type.returnType()
                        && Arrays.equals(method.getParameterTypes(), type.parameterArray())) {
                    return method;
                }
            }
        }
        Method inherited = owner.getMethod(name, type.parameterArray());
        if (inherited.getReturnType() != type.returnType()) {
            throw new NoSuchMethodException("no such method: " + owner.getName() + "." + name + type);
        }
        return inherited;
    }

    static Field field(Class<?> owner, String name) throws NoSuchFieldException {
        try {
            return owner.getDeclaredField(name);
        } catch (NoSuchFieldException absent) {
            return owner.getSuperclass() == null ? owner.getField(name) : field(owner.getSuperclass(), name);
        }
    }

    @Override
    MethodHandle copyWith(MethodType type, LambdaForm form) {
        throw Vm.unsupported("this combinator of method handles");
    }

    @Override
    BoundMethodHandle rebind() {
        throw Vm.unsupported("this combinator of method handles");
    }
}
