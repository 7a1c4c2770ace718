package java.lang.reflect;

import java.util.Objects;
import jflint.Added;
import jflint.Hidden;
import jflint.Mirror;
import jflint.Needs;
import jflint.Original;
import jflint.ProxyType;
import jflint.Replaces;

/** See {@link ProxyType}. */
@Replaces(value = "java.lang.reflect.Proxy", initializer = false)
public final class Proxy_ {
    @Original InvocationHandler h;

    public transient ProxyType type;

    @Added
    public static Object make(ProxyType type, InvocationHandler handler) {
        try {
            Proxy_ proxy = type.allocate();
            proxy.h = Objects.requireNonNull(handler);
            return proxy;
        } catch (InstantiationException impossible) {
            throw new InternalError(impossible);
        }
    }

    @Needs("Proxies")
    static Object newProxyInstance(ClassLoader loader, Class<?>[] interfaces, InvocationHandler handler) {
        return make(ProxyType.of(interfaces), handler);
    }

    static Class<?> getProxyClass(ClassLoader loader, Class<?>... interfaces) {
        return ProxyType.of(interfaces).seeming;
    }

    static boolean isProxyClass(Class<?> type) {
        return Mirror.of(type).proxyType != null;
    }

    static Object invokeDefault(Object proxy, Method method, Object[] arguments, Class<?> caller) throws Throwable {
        if (!isProxyClass(proxy.getClass())) {
            throw new IllegalArgumentException("'proxy' is not a proxy instance");
        } else if (!method.isDefault()) {
            throw new IllegalArgumentException("\"" + method + "\" is not a default method");
        } else if (!method.getDeclaringClass().isInstance(proxy)) {
            throw new IllegalArgumentException("Can't invoke method: " + method);
        }
        try {
            return Members.callExactly(method, proxy, arguments);
        } catch (InvocationTargetException wrapper) {
            throw wrapper.getCause();
        }
    }

    /** What each method of the class of proxies calls. */
    @Added
    @Hidden
    final Object call(String signature, Object[] arguments) throws Throwable {
        Method method = type.method(signature);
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
