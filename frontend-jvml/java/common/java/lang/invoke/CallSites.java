package java.lang.invoke;

import java.lang.reflect.Proxy;
import jflint.Added;
import jflint.Original;
import jflint.Replaces;

/** Call sites that a program makes itself. One of a lambda gives proxies. */
@Replaces(value = "java.lang.invoke.CallSite", initializer = false)
final class CallSites {
    @Replaces(value = "java.lang.invoke.LambdaMetafactory", initializer = false)
    static final class Lambdas {
        static CallSite metafactory(MethodHandles.Lookup caller, String name, MethodType factory, MethodType erased,
                MethodHandle body, MethodType instantiated) {
            MethodHandle fitted = body.asType(instantiated.insertParameterTypes(0, factory.parameterList()));
            return new ConstantCallSite(new Reflective(factory, captured -> implement(factory.returnType(), MethodHandles.insertArguments(fitted, 0, captured))));
        }
    }

    @Replaces(value = "java.lang.invoke.MethodHandleProxies", initializer = false)
    static final class Wrappers {
        static <T> T asInterfaceInstance(Class<T> type, MethodHandle target) {
            return type.cast(implement(type, target));
        }
    }

    @Original MethodHandle target;

    CallSites(MethodHandle target) {
        target.type();
        this.target = target;
    }

    CallSites(MethodType type) {
        target = new Reflective(type, given -> {
            throw new IllegalStateException("uninitialized call site");
        });
    }

    @Added
    private synchronized void change(MethodHandle next) {
        if (next.type() != target.type()) {
            throw new WrongMethodTypeException(next + " should be of type " + target.type());
        }
        target = next;
    }

    void setTargetNormal(MethodHandle next) { change(next); }
    void setTargetVolatile(MethodHandle next) { change(next); }
    synchronized MethodHandle getTargetVolatile() { return target; }

    MethodHandle makeDynamicInvoker() {
        return new Reflective(target.type(), given -> Reflective.call(getTargetVolatile(), given));
    }

    @Added
    static Object implement(Class<?> type, MethodHandle target) {
        return Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
            if (method.getDeclaringClass() != Object.class) {
                return method.isDefault() ? java.lang.reflect.InvocationHandler.invokeDefault(proxy, method, arguments)
                        : Reflective.call(target.asType(MethodType.methodType(method.getReturnType(), method.getParameterTypes())), arguments == null ? new Object[0] : arguments);
            }
            return switch (method.getName()) {
                case "equals" -> proxy == arguments[0];
                case "hashCode" -> System.identityHashCode(proxy);
                default -> proxy.getClass().getName() + "@" + Integer.toHexString(System.identityHashCode(proxy));
            };
        });
    }
}
