package java.lang.reflect;

import java.util.ArrayList;
import jdk.internal.access.JavaLangReflectAccess;
import jdk.internal.reflect.ConstantPool;
import jdk.internal.reflect.ConstructorAccessor;
import jdk.internal.reflect.FieldAccessor;
import jdk.internal.reflect.MethodAccessor;
import jflint.Boxes;
import jflint.C;
import jflint.Hidden;
import jflint.Lookups;
import jflint.Machine;
import jflint.Memory;
import jflint.Mirror;
import jflint.Needs;
import jflint.ProxyType;

/** Makes the objects of reflection from the table that the compiler writes for each class. */
public final class Members {
    // The cells of a row.
    private static final int KIND = 0;
    private static final int NAME = 1;
    private static final int DESCRIPTOR = 2;
    private static final int MODIFIERS = 3;
    private static final int NUMBER = 4;
    private static final int SIGNATURE = 5;
    private static final int EXCEPTIONS = 6;
    private static final int PARAMETERS = 7;
    private static final int ANNOTATIONS = 8;
    private static final int PARAMETER_ANNOTATIONS = 9;
    private static final int DEFAULT = 10;
    private static final int ABSENT = 0xffff;

    private Members() {}

    public static JavaLangReflectAccess access() {
        return new ReflectAccess();
    }

    private static ArrayList<String[]> rows(String table, char kind, boolean publicOnly) {
        ArrayList<String[]> rows = new ArrayList<>();
        for (int at = 0; table != null && at < table.length(); ) {
            String[] row = table.charAt(at + 2) == kind ? new String[DEFAULT + 1] : null;
            for (int cell = KIND; cell <= DEFAULT; cell++) {
                int length = table.charAt(at++) << 8 | table.charAt(at++);
                if (length != ABSENT && row != null) {
                    row[cell] = table.substring(at, at + length);
                }
                at += length == ABSENT ? 0 : length;
            }
            if (row != null && (!publicOnly || Modifier.isPublic(number(row[MODIFIERS])))) {
                rows.add(row);
            }
        }
        return rows;
    }

    private static ArrayList<String[]> rows(Class<?> type, char kind, boolean publicOnly) {
        return rows(Mirror.of(type).members, kind, publicOnly);
    }

    private static int number(String cell) {
        return cell == null ? -1 : Integer.parseInt(cell);
    }

    private static byte[] bytes(String cell) {
        return cell == null ? null : cell.getBytes(sun.nio.cs.ISO_8859_1.INSTANCE);
    }

    /** The type whose descriptor starts at an index. */
    public static Class<?> type(String descriptor, int at) {
        return switch (descriptor.charAt(at)) {
            case '[' -> Mirror.of(type(descriptor, at + 1)).arrayClass();
            case 'L' -> Lookups.findOrDescribe(descriptor.substring(at + 1, descriptor.indexOf(';', at)).replace('/', '.'));
            case 'Z' -> boolean.class;
            case 'B' -> byte.class;
            case 'C' -> char.class;
            case 'S' -> short.class;
            case 'I' -> int.class;
            case 'J' -> long.class;
            case 'F' -> float.class;
            case 'D' -> double.class;
            default -> void.class;
        };
    }

    /** The types from an index up to a closing bracket or the end. */
    public static Class<?>[] types(String descriptor, int at) {
        ArrayList<Class<?>> types = new ArrayList<>();
        for (; at < descriptor.length() && descriptor.charAt(at) != ')'; at++) {
            types.add(type(descriptor, at));
            while (descriptor.charAt(at) == '[') {
                at++;
            }
            at = descriptor.charAt(at) == 'L' ? descriptor.indexOf(';', at) : at;
        }
        return types.toArray(new Class<?>[0]);
    }

    private static Field field(Class<?> owner, String[] row, String name) {
        int modifiers = number(row[MODIFIERS]);
        boolean settled = Modifier.isFinal(modifiers) && (Modifier.isStatic(modifiers) || owner.isRecord());
        return new Field(owner, name, type(row[DESCRIPTOR], 0), modifiers, settled, number(row[NUMBER]), row[SIGNATURE], bytes(row[ANNOTATIONS]));
    }

    public static Field field(Class<?> owner, String name) throws NoSuchFieldException {
        for (String[] row : rows(Lookups.describeField(owner, name), 'F', false)) {
            if (name.equals(row[NAME])) {
                return field(owner, row, name).copy();
            }
        }
        throw new NoSuchFieldException(name);
    }

    public static Field[] fields(Class<?> owner, boolean publicOnly) {
        ArrayList<Field> fields = new ArrayList<>();
        for (String[] row : rows(owner, 'F', publicOnly)) {
            fields.add(field(owner, row, row[NAME].intern()));
        }
        return fields.toArray(new Field[0]);
    }

    private static Method method(Class<?> owner, String[] row) {
        String descriptor = row[DESCRIPTOR];
        return new Method(owner, row[NAME].intern(), types(descriptor, 1), type(descriptor, descriptor.indexOf(')') + 1),
                types(row[EXCEPTIONS], 0), number(row[MODIFIERS]), number(row[NUMBER]), row[SIGNATURE],
                bytes(row[ANNOTATIONS]), bytes(row[PARAMETER_ANNOTATIONS]), bytes(row[DEFAULT]));
    }

    /** The declared method with this name and descriptor, written as one, or null. */
    static Method method(Class<?> owner, String signature, boolean publicOnly) {
        for (String[] row : rows(owner, 'M', publicOnly)) {
            if (signature.equals(row[NAME].concat(row[DESCRIPTOR]))) {
                return method(owner, row).copy();
            }
        }
        return null;
    }

    public static Method publicMethod(Class<?> owner, String signature) {
        return method(owner, signature, true);
    }

    public static Method[] methods(Class<?> owner, boolean publicOnly) {
        ArrayList<Method> methods = new ArrayList<>();
        for (String[] row : rows(owner, 'M', publicOnly)) {
            methods.add(method(owner, row));
        }
        return methods.toArray(new Method[0]);
    }

    private static Constructor<?> constructor(Class<?> owner, String[] row) {
        return new Constructor<>(owner, types(row[DESCRIPTOR], 1), types(row[EXCEPTIONS], 0), number(row[MODIFIERS]),
                number(row[NUMBER]), row[SIGNATURE], bytes(row[ANNOTATIONS]), bytes(row[PARAMETER_ANNOTATIONS]));
    }

    /** The declared constructor with this descriptor, or null. */
    static Constructor<?> constructor(Class<?> owner, String descriptor) {
        for (String[] row : rows(owner, 'C', false)) {
            if (descriptor.equals(row[DESCRIPTOR])) {
                return constructor(owner, row).copy();
            }
        }
        return null;
    }

    public static Constructor<?>[] constructors(Class<?> owner, boolean publicOnly) {
        ArrayList<Constructor<?>> constructors = new ArrayList<>();
        if (Mirror.of(owner).proxyType instanceof ProxyType) {
            constructors.add(new Constructor<>(owner, new Class<?>[] {InvocationHandler.class}, new Class<?>[0], Modifier.PUBLIC, -1, null, null, null));
        }
        for (String[] row : rows(owner, 'C', publicOnly)) {
            constructors.add(constructor(owner, row));
        }
        return constructors.toArray(new Constructor<?>[0]);
    }

    /** The names and modifiers of the parameters, if the class file has them. */
    static Parameter[] parameters(Executable executable) {
        boolean isMethod = executable instanceof Method;
        for (String[] row : rows(executable.getDeclaringClass(), isMethod ? 'M' : 'C', false)) {
            if (row[PARAMETERS] != null && (!isMethod || row[NAME].equals(executable.getName()))
                    && java.util.Arrays.equals(types(row[DESCRIPTOR], 1), executable.getSharedParameterTypes())) {
                String[] parts = row[PARAMETERS].split(";");
                Parameter[] parameters = new Parameter[parts.length / 2];
                for (int i = 0; i < parameters.length; i++) {
                    parameters[i] = new Parameter(parts[2 * i].isEmpty() ? null : parts[2 * i], number(parts[2 * i + 1]), executable, i);
                }
                return parameters;
            }
        }
        return null;
    }

    public static RecordComponent[] recordComponents(Class<?> owner) {
        ArrayList<Object> components = new ArrayList<>();
        for (String[] row : rows(owner, 'R', false)) {
            Method accessor = method(owner, row[NAME] + "()" + row[DESCRIPTOR], false);
            components.add(new RecordComponent_(accessor, row[SIGNATURE], bytes(row[ANNOTATIONS])));
        }
        return components.toArray(new RecordComponent[0]);
    }

    public static Object[] enclosingMethod(Class<?> local) {
        for (String[] row : rows(local, 'E', false)) {
            return new Object[] {local.getEnclosingClass(), row[NAME], row[DESCRIPTOR]};
        }
        return new Object[] {local.getEnclosingClass(), null, null};
    }

    public static boolean hasInitializer(Class<?> type) {
        return !rows(type, 'I', false).isEmpty();
    }

    public static byte[] annotations(Class<?> type) {
        for (String[] row : rows(type, 'A', false)) {
            return bytes(row[ANNOTATIONS]);
        }
        return null;
    }

    /** The constants that a class's annotations refer to. */
    @Needs("Annotations")
    public static ConstantPool constants(Class<?> type) {
        return new ConstantPool() {
            private ArrayList<String[]> entries;

            @Override
            public String getUTF8At(int index) {
                entries = entries == null ? rows(type, 'P', false) : entries;
                for (String[] row : entries) {
                    if (number(row[NUMBER]) == index) {
                        return row[NAME];
                    }
                }
                throw new IllegalArgumentException("Wrong type at constant pool index");
            }

            @Override public int getIntAt(int index) { return number(getUTF8At(index)); }
            @Override public long getLongAt(int index) { return Long.parseLong(getUTF8At(index)); }
            @Override public float getFloatAt(int index) { return Float.intBitsToFloat(getIntAt(index)); }
            @Override public double getDoubleAt(int index) { return Double.longBitsToDouble(getLongAt(index)); }
        };
    }

    public static long offset(Field field) {
        return Memory.FIELD_BASE + kept(field, ((Field_) (Object) field).slot);
    }

    private static int kept(Member member, int number) {
        if (number < 0) {
            throw Lookups.leftOut(member.getDeclaringClass().getName() + "." + member.getName(), member.getDeclaringClass());
        }
        return number;
    }

    public static FieldAccessor accessor(Field field, boolean override) {
        return new FieldAccess(field, override);
    }

    private interface Invoker extends MethodAccessor {
        /** Since JDK 18 the caller may be passed too. */
        default Object invoke(Object receiver, Object[] arguments, Class<?> caller) throws InvocationTargetException {
            return invoke(receiver, arguments);
        }
    }

    @Needs("Methods Initializers")
    public static MethodAccessor accessor(Method method) {
        int number = kept(method, ((Method_) (Object) method).slot);
        return (Invoker) (receiver, arguments) -> {
            if (Modifier.isStatic(method.getModifiers())) {
                Lookups.initialize(method.getDeclaringClass());
            } else if (!method.getDeclaringClass().isAssignableFrom(receiver.getClass())) {
                throw new IllegalArgumentException("object is not an instance of declaring class");
            }
            return call(method, receiver, number, arguments);
        };
    }

    /** Runs the constructor on a new instance of {@code type}, which serialization makes a subclass. */
    @Needs("Constructors")
    public static ConstructorAccessor accessor(Constructor<?> constructor, Class<?> type) {
        return arguments -> {
            if (Mirror.of(constructor.getDeclaringClass()).proxyType instanceof ProxyType) {
                return Proxy_.make(Mirror.of(type).proxyType, (InvocationHandler) arguments[0]);
            }
            Object object = Lookups.instance(type);
            call(constructor, object, kept(constructor, constructor.getSlot()), arguments);
            return object;
        };
    }

    /** Calls a method as {@code invokespecial} would. */
    @Needs("Methods Specials")
    public static Object callExactly(Method method, Object receiver, Object[] arguments) throws InvocationTargetException {
        return call(method, java.util.Objects.requireNonNull(receiver), kept(method, exactNumber(method)), arguments);
    }

    static int exactNumber(Method method) {
        int number = Modifier.isPrivate(method.getModifiers()) || Modifier.isFinal(method.getModifiers()) ? ((Method_) (Object) method).slot : -1;
        for (String[] row : rows(method.getDeclaringClass(), 'S', false)) {
            if (row[NAME].equals(method.getName()) && java.util.Arrays.equals(types(row[DESCRIPTOR], 1), method.getSharedParameterTypes())
                    && type(row[DESCRIPTOR], row[DESCRIPTOR].indexOf(')') + 1) == method.getReturnType()) {
                number = number(row[NUMBER]);
            }
        }
        return number;
    }

    @Hidden
    private static Object call(Executable target, Object receiver, int number, Object[] arguments) throws InvocationTargetException {
        Class<?>[] types = target.getSharedParameterTypes();
        if (types.length != (arguments == null ? 0 : arguments.length)) {
            throw new IllegalArgumentException("wrong number of arguments");
        }
        for (int i = 0; i < types.length; i++) {
            if (!Boxes.fits(types[i], arguments[i])) {
                throw new IllegalArgumentException(arguments[i] == null ? null : "argument type mismatch");
            }
        }
        try {
            return Machine.perform(receiver, number, arguments);
        } catch (Throwable thrown) {
            throw new InvocationTargetException(thrown);
        }
    }

    /** A copy that runs on a new instance of a subclass. */
    public static Constructor<?> constructor(Constructor<?> original, Class<?> type) {
        Constructor<?> copy = new Constructor<>(original.getDeclaringClass(), original.getParameterTypes(), original.getExceptionTypes(),
                original.getModifiers(), original.getSlot(), original.getSignature(), null, null);
        copy.setConstructorAccessor(accessor(copy, type));
        return copy;
    }
}
