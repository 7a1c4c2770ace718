package java.lang.reflect;

import java.util.HashMap;
import java.util.Objects;
import jflint.Added;
import jflint.Hidden;
import jflint.Lookups;
import jflint.Machine;
import jflint.Original;
import jflint.Replaces;

/** The build defines the proxy classes. A list of interfaces gets the smallest that has them all. */
@Replaces(value = "java.lang.reflect.Proxy", initializer = false)
public final class Proxy_ {
    @Original InvocationHandler h;

    private static HashMap<Class<?>, HashMap<String, Method>> methods;

    @Added
    private static Class<?> classFor(Class<?>[] interfaces) {
        for (Class<?> type : interfaces) {
            if (!type.isInterface()) {
                throw new IllegalArgumentException(type.getName() + " is not an interface");
            }
        }
        Class<?> missing = null;
        for (Class<?> proxy : Machine.proxies()) {
            missing = null;
            for (Class<?> type : interfaces) {
                missing = type.isAssignableFrom(proxy) ? missing : type;
            }
            if (missing == null) {
                return proxy;
            }
        }
        throw Lookups.leftOut("a proxy class for these interfaces", missing == null ? Proxy.class : missing);
    }

    @Added
    public static Object make(Class<?>[] interfaces, InvocationHandler handler) {
        try {
            Proxy_ proxy = (Proxy_) Lookups.instance(classFor(interfaces));
            proxy.h = Objects.requireNonNull(handler);
            return proxy;
        } catch (InstantiationException impossible) {
            throw new InternalError(impossible);
        }
    }

    static Object newProxyInstance(ClassLoader loader, Class<?>[] interfaces, InvocationHandler handler) {
        return make(interfaces, handler);
    }

    static Class<?> getProxyClass(ClassLoader loader, Class<?>... interfaces) {
        return classFor(interfaces);
    }

    static boolean isProxyClass(Class<?> type) {
        return type.getSuperclass() == Proxy.class && type.isHidden();
    }

    @Added
    private static synchronized Method method(Class<?> owner, String signature) {
        methods = methods == null ? new HashMap<>() : methods;
        if (!methods.containsKey(owner)) {
            methods.put(owner, new HashMap<>());
        }
        Method method = methods.get(owner).get(signature);
        if (method == null) {
            methods.get(owner).put(signature, method = Members.method(owner, signature));
        }
        return method;
    }

    /** What each method of a proxy class calls. */
    @Added
    @Hidden
    final Object call(Class<?> owner, String signature, Object[] arguments) throws Throwable {
        Method method = method(owner, signature);
        try {
            return h.invoke(this, method, arguments.length == 0 ? null : arguments);
        } catch (RuntimeException | Error unchecked) {
            throw unchecked;
        } catch (Throwable checked) {
            for (Class<?> declared : method.getExceptionTypes()) {
                if (declared.isInstance(checked)) {
                    throw checked;
                }
            }
            throw new UndeclaredThrowableException(checked);
        }
    }
}
