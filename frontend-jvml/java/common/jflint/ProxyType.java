package jflint;

import java.lang.reflect.Members;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.lang.reflect.Proxy_;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;

/**
 * What seems to be the class of a proxy. All proxies are really of one class, which the build defines
 * with every interface that may be asked for. The compiler has {@code getClass}, {@code instanceof} and
 * casts ask here about its instances.
 */
public final class ProxyType {
    private static final HashMap<List<Class<?>>, ProxyType> KNOWN = new HashMap<>();

    public final Class<?> seeming;
    private final Class<?>[] interfaces;
    private final HashMap<String, Method> methods = new HashMap<>();

    private ProxyType(Class<?>[] interfaces) {
        this.interfaces = interfaces;
        seeming = new Mirror("jdk.proxy1.$Proxy" + KNOWN.size(), interfaces, this).type();
    }

    public static synchronized ProxyType of(Class<?>[] interfaces) {
        List<Class<?>> list = new ArrayList<>();
        for (Class<?> type : interfaces) {
            if (!type.isInterface()) {
                throw new IllegalArgumentException(type.getName() + " is not an interface");
            } else if (list.contains(type)) {
                throw new IllegalArgumentException("repeated interface: " + type.getName());
            } else if (Machine.proxies().length == 0 || !type.isAssignableFrom(Machine.proxies()[0])) {
                throw type.isSealed() ? sealed(type) : leftOut(type);
            }
            list.add(type);
        }
        if (!KNOWN.containsKey(list)) {
            KNOWN.put(list, new ProxyType(interfaces.clone()));
        }
        return KNOWN.get(list);
    }

    private static RuntimeException sealed(Class<?> type) {
        return new IllegalArgumentException(type.getName() + " is a sealed interface");
    }

    private static RuntimeException leftOut(Class<?> type) {
        throw Lookups.leftOut("a proxy for " + type.getName(), type);
    }

    /** An instance that has no handler yet. */
    public Proxy_ allocate() throws InstantiationException {
        Proxy_ proxy = (Proxy_) Lookups.instance(Machine.proxies()[0]);
        proxy.type = this;
        return proxy;
    }

    @Inline
    static Class<?> classOf(Object object) {
        return object instanceof Proxy_ proxy ? proxy.type.seeming : object.getClass();
    }

    static boolean isMadeFor(Proxy_ proxy, Class<?> type) {
        return proxy.type.isBelow(type);
    }

    boolean isBelow(Class<?> type) {
        for (Class<?> own : interfaces) {
            if (type.isAssignableFrom(own)) {
                return true;
            }
        }
        return type.isAssignableFrom(Proxy.class);
    }

    /** The method of a name and descriptor that the handler is given: that of the first type to have one. */
    public synchronized Method method(String signature) {
        Method method = methods.get(signature);
        if (method == null) {
            method = Members.publicMethod(Object.class, signature);
            methods.put(signature, method = method != null ? method : search(interfaces, signature));
        }
        if (method == null) {
            throw new IncompatibleClassChangeError("Class " + seeming.getName() + " does not implement the requested interface");
        }
        return method;
    }

    private static Method search(Class<?>[] types, String signature) {
        Method found = null;
        for (int i = 0; found == null && i < types.length; i++) {
            found = Members.publicMethod(types[i], signature);
            found = found != null ? found : search(types[i].getInterfaces(), signature);
        }
        return found;
    }
}
