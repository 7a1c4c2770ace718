package jflint;

import java.lang.reflect.Members;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.HashMap;

/** Finds, initialises and instantiates classes that the program names while it runs. */
public final class Lookups {
    private static HashMap<String, Mirror> described;

    private Lookups() {}

    /** What follows the name of something that was left out, and that this pattern would keep. */
    public static String advice(String pattern) {
        return " is not in this executable; build it with --include '" + pattern + "'";
    }

    /** The error for something that the build has left out of a class. */
    public static Error leftOut(String what, Class<?> type) {
        return new UnsatisfiedLinkError(what + advice(type.getName()));
    }

    @Needs("Initializers")
    public static void initialize(Class<?> type) {
        Mirror mirror = Mirror.of(type);
        if (mirror.initializationState != Vm.INITIALIZED) {
            if (mirror.initializer == 0) {
                throw leftOut("the initialiser of " + type.getName(), type);
            }
            Machine.perform(null, mirror.initializer - 1, null);
        }
    }

    @Needs("Instances")
    public static Object allocate(Class<?> type) throws InstantiationException {
        return instance(type);
    }

    /** An object that no constructor has run on. */
    public static Object instance(Class<?> type) throws InstantiationException {
        if (Modifier.isAbstract(type.getModifiers())) {
            throw new InstantiationException(type.getName());
        }
        if (Mirror.of(type).proxyType instanceof ProxyType) {
            return Mirror.of(type).proxyType.allocate();
        }
        if (Mirror.of(type).allocator == 0) {
            throw leftOut("a way to make a " + type.getName(), type);
        }
        return Machine.perform(null, Mirror.of(type).allocator - 1, null);
    }

    /** The offset by which {@link Memory} knows an instance field. The build runs it for constants. */
    @Needs("Fields")
    public static long fieldOffset(Class<?> type, String name) throws NoSuchFieldException {
        return Members.offset(Members.field(type, name));
    }

    /** A table of members that has the field, if the class does. The build runs it for constants. */
    public static String describeField(Class<?> type, String name) {
        return Mirror.of(type).members;
    }

    /** The class of a binary name, or null. */
    @Needs("Classes")
    public static Class<?> find(String name) {
        if (!name.startsWith("[")) {
            return search(name);
        }
        String element = name.substring(name.lastIndexOf('[') + 1);
        boolean exists = element.length() == 1
                ? "ZBCSIJFD".contains(element)
                : element.startsWith("L") && element.endsWith(";") && search(element.substring(1, element.length() - 1)) != null;
        return exists ? Members.type(name.replace('.', '/'), 0) : null;
    }

    static Class<?> search(String name) {
        Class<?>[] classes = Machine.classes();
        for (int low = 0, high = classes.length; low < high; ) {
            int middle = low + high >>> 1;
            int order = classes[middle].getName().compareTo(name);
            if (order == 0) {
                return classes[middle];
            } else if (order < 0) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return null;
    }

    /** The class of a member's type. One that the program has nothing of gets a bare {@code Class}. */
    public static synchronized Class<?> findOrDescribe(String name) {
        Class<?> found = search(name);
        if (found != null) {
            return found;
        }
        described = described == null ? new HashMap<>() : described;
        if (!described.containsKey(name)) {
            described.put(name, new Mirror(name));
        }
        return described.get(name).type();
    }

    /** Whether the JVM would find the class. */
    static boolean exists(String name) {
        return Arrays.binarySearch(Machine.knownClasses(), name.hashCode()) >= 0;
    }

    public static ClassNotFoundException notFound(String name) {
        return new ClassNotFoundException(exists(name) ? name + advice(name) : name);
    }
}
