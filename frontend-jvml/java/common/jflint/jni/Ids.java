package jflint.jni;

import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Members;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.NativeMembers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import jflint.Inline;
import jflint.Lookups;
import jflint.Mirror;

/** A field or a method that C has looked up, and the look-ups themselves. Its ID is its place in a table. */
final class Ids {
    /** Makes an ID unlike any handle or small number. */
    private static final long FIRST = 0x1d00_0000_0000L;

    private record Key(Class<?> start, String name, String descriptor, boolean isStatic) {}

    // These are changed under the lock of this class.
    private static volatile Ids[] table;
    private static HashMap<Object, Long> known;
    private static int count;

    final Member member;
    final Class<?> owner;
    final boolean isStatic;

    /** That of a field, or of a method's result; and its first letter in a descriptor, with L for arrays too. */
    final Class<?> type;
    final char letter;

    /** Null for a field. */
    final Class<?>[] parameters;

    final int number;
    final int exactNumber;

    private Ids(Member member) {
        this.member = member;
        owner = member.getDeclaringClass();
        isStatic = Modifier.isStatic(member.getModifiers());
        type = member instanceof Field field ? field.getType() : member instanceof Method method ? method.getReturnType() : void.class;
        letter = type.isPrimitive() ? type.descriptorString().charAt(0) : 'L';
        parameters = member instanceof Executable executable ? executable.getParameterTypes() : null;
        number = NativeMembers.number(member);
        exactNumber = NativeMembers.exactNumber(member);
    }

    Member reflected() {
        return NativeMembers.copy(member);
    }

    static Ids get(long id) {
        return table[(int) (id - FIRST)];
    }

    /** The field or method whose ID is an argument of the current call. */
    @Inline
    static Ids at(Env env, int position, boolean isField) {
        long index = env.word(position) - FIRST;
        if (Checks.isOn()) {
            Ids[] all = table;
            Checks.id(env, isField, all == null || index < 0 || index >= all.length ? null : all[(int) index], env.word(position));
        }
        return table[(int) index];
    }

    private static synchronized Long recall(Object key) {
        known = known == null ? new HashMap<>() : known;
        return known.get(key);
    }

    private static synchronized long remember(Object key, long id) {
        known.put(key, id);
        return id;
    }

    static long of(Member member) {
        Lookups.initialize(member.getDeclaringClass());
        Ids made = new Ids(member);
        if (made.number < 0 && !FieldAccesses.isStream(made)) {
            String message = member.getDeclaringClass().getName() + "." + member.getName() + Lookups.advice(made.owner.getName());
            throw member instanceof Field ? new NoSuchFieldError(message) : new NoSuchMethodError(message);
        }
        synchronized (Ids.class) {
            Long id = recall(member);
            if (id != null) {
                return id;
            }
            Ids[] all = table == null ? new Ids[32] : count < table.length ? table : Arrays.copyOf(table, 2 * count);
            all[count] = made;
            table = all;
            return remember(member, FIRST + count++);
        }
    }

    static Class<?> findClass(String name) {
        boolean isDescriptor = name.startsWith("L") && name.endsWith(";");
        String dotted = (isDescriptor ? name.substring(1, name.length() - 1) : name).replace('/', '.');
        Class<?> found = name.indexOf('.') < 0 ? Lookups.find(dotted) : null;
        if (found == null) {
            ClassNotFoundException cause = Lookups.notFound(dotted);
            NoClassDefFoundError error = new NoClassDefFoundError(name.indexOf('.') < 0 ? name + cause.getMessage().substring(dotted.length()) : name);
            error.initCause(cause);
            throw error;
        }
        Lookups.initialize(found);
        return found;
    }

    /** A class and its superclasses, and then their interfaces. */
    private static ArrayList<Class<?>> ancestry(Class<?> type) {
        ArrayList<Class<?>> all = new ArrayList<>();
        for (Class<?> above = type; above != null; above = above.isInterface() ? Object.class : above.getSuperclass()) {
            all.add(above);
        }
        for (int i = 0; i < all.size(); i++) {
            for (Class<?> above : all.get(i).getInterfaces()) {
                if (!all.contains(above)) {
                    all.add(above);
                }
            }
        }
        return all;
    }

    /** What to add to the error for a member that was not found: the build may not have listed it. */
    private static String doubt(Class<?> type) {
        return Mirror.of(type).members != null && type.getClassLoader() != null || type.isArray() || type.isPrimitive() ? ""
                : ", or else it" + Lookups.advice(type.getName());
    }

    private static Executable executable(Class<?> type, String name, String descriptor) {
        for (Class<?> owner : ancestry(type)) {
            Executable found = NativeMembers.executable(owner, name, descriptor);
            if (found != null || name.equals("<init>")) {
                return found;
            }
        }
        return null;
    }

    static long method(Class<?> type, String name, String descriptor, boolean isStatic) {
        Lookups.initialize(type);
        Key key = new Key(type, name, descriptor, isStatic);
        Long id = recall(key);
        if (id != null) {
            return id;
        }
        Executable found = executable(type, name, descriptor);
        if (found == null || Modifier.isStatic(found.getModifiers()) != isStatic) {
            throw new NoSuchMethodError((isStatic ? "static " : "") + type.descriptorString() + "." + name + descriptor + (found == null ? doubt(type) : ""));
        }
        return remember(key, of(found));
    }

    static long field(Class<?> type, String name, String descriptor, boolean isStatic) {
        Lookups.initialize(type);
        Key key = new Key(type, name, descriptor, isStatic);
        Long id = recall(key);
        if (id != null) {
            return id;
        }
        for (Class<?> owner : ancestry(type)) {
            for (Field field : Members.fields(owner, false)) {
                if (field.getName().equals(name) && field.getType().descriptorString().equals(descriptor)
                        && Modifier.isStatic(field.getModifiers()) == isStatic) {
                    return remember(key, of(field));
                }
            }
        }
        throw new NoSuchFieldError((isStatic ? name : type.getName() + "." + name + " " + descriptor) + doubt(type));
    }

    /** The class that declares a native method. */
    static Class<?> nativeOwner(Class<?> type, String name, String descriptor) {
        Executable found = executable(type, name, descriptor);
        if (found == null || !Modifier.isNative(found.getModifiers())) {
            StringBuilder shown = new StringBuilder("Method '").append(Members.type(descriptor, descriptor.indexOf(')') + 1).getTypeName());
            shown.append(' ').append(type.getName()).append('.').append(name).append('(');
            Class<?>[] parameters = Members.types(descriptor, 1);
            for (int i = 0; i < parameters.length; i++) {
                shown.append(i == 0 ? "" : ", ").append(parameters[i].getTypeName());
            }
            throw new NoSuchMethodError(shown + (found == null ? ")' name or signature does not match" : ")' is not declared as native"));
        }
        return found.getDeclaringClass();
    }
}
