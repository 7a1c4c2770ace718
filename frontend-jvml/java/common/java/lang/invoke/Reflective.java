package java.lang.invoke;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Member;
import java.lang.reflect.Members;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import jflint.Build;
import jflint.Hidden;
import jflint.Vm;

/**
 * The one kind of method handle. It gets each argument as exactly its type says, with numbers boxed,
 * and gives its result likewise.
 */
public final class Reflective extends MethodHandle {
    public interface Target {
        Object call(Object[] arguments) throws Throwable;
    }

    /** The form that a call site last needed. */
    private record Fitted(String descriptor, MethodHandle handle) {}

    final Target target;
    /** Whether it collects trailing arguments into an array. */
    boolean collects;
    /** What a direct handle stands for, and the kind of its reference. */
    Member member;
    int kind;
    private Fitted fitted;

    public Reflective(MethodType type, Target target) {
        super(type, null);
        this.target = target;
    }

    @Hidden
    public static Object call(MethodHandle handle, Object... arguments) throws Throwable {
        return ((Reflective) handle).target.call(arguments);
    }

    /** This handle at the type of a call site. */
    MethodHandle fittedTo(String descriptor, boolean exactly) {
        Fitted last = fitted;
        if (last == null || last.descriptor != descriptor || exactly && last.handle != this) {
            MethodType wanted = MethodType.methodType(Members.type(descriptor, descriptor.indexOf(')') + 1), Members.types(descriptor, 1));
            if (exactly && wanted != type()) {
                throw mismatch(wanted);
            }
            fitted = last = new Fitted(descriptor, asType(wanted));
        }
        return last.handle;
    }

    WrongMethodTypeException mismatch(MethodType wanted) {
        // JDK 17 takes the two types in the other order.
        return Build.release() < 25 ? Invokers.newWrongMethodTypeException(wanted, type()) : Invokers.newWrongMethodTypeException(type(), wanted);
    }

    private static Reflective direct(Member member, int kind, MethodType type, Target target) {
        Reflective handle = new Reflective(type, arguments -> {
            try {
                return target.call(arguments);
            } catch (InvocationTargetException wrapper) {
                throw wrapper.getCause();
            }
        });
        handle.collects = member instanceof Executable executable && executable.isVarArgs();
        handle.member = member;
        handle.kind = kind;
        return handle;
    }

    private static Object[] rest(Object[] arguments) {
        return Arrays.copyOfRange(arguments, 1, arguments.length);
    }

    private static MethodType typeOf(Method method) {
        return MethodType.methodType(method.getReturnType(), method.getParameterTypes());
    }

    static Reflective of(Method method, Class<?> receiver) {
        if (Modifier.isStatic(method.getModifiers())) {
            return direct(method, MethodHandleInfo.REF_invokeStatic, typeOf(method), arguments -> method.invoke(null, arguments));
        }
        int kind = receiver.isInterface() ? MethodHandleInfo.REF_invokeInterface : MethodHandleInfo.REF_invokeVirtual;
        return direct(method, kind, typeOf(method).insertParameterTypes(0, receiver), arguments -> method.invoke(arguments[0], rest(arguments)));
    }

    static Reflective special(Method method, Class<?> receiver) {
        return direct(method, MethodHandleInfo.REF_invokeSpecial, typeOf(method).insertParameterTypes(0, receiver),
                arguments -> Members.callExactly(method, arguments[0], rest(arguments)));
    }

    static Reflective of(Constructor<?> constructor) {
        MethodType type = MethodType.methodType(constructor.getDeclaringClass(), constructor.getParameterTypes());
        return direct(constructor, MethodHandleInfo.REF_newInvokeSpecial, type, constructor::newInstance);
    }

    static Reflective of(Field field, Class<?> receiver, boolean sets) {
        boolean isStatic = Modifier.isStatic(field.getModifiers());
        MethodType type = sets ? MethodType.methodType(void.class, field.getType()) : MethodType.methodType(field.getType());
        int kind = (sets ? MethodHandleInfo.REF_putField : MethodHandleInfo.REF_getField) + (isStatic ? 1 : 0);
        return direct(field, kind, isStatic ? type : type.insertParameterTypes(0, receiver), arguments -> {
            Object holder = isStatic ? null : arguments[0];
            if (!sets) {
                return field.get(holder);
            }
            field.set(holder, arguments[arguments.length - 1]);
            return null;
        });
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
