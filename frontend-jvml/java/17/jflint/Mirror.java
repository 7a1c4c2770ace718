package jflint;

import java.lang.reflect.Modifier;

/**
 * What jflint adds to and changes in {@code Class}. The compiler fills in each {@link Stable} field
 * only if the program reads it.
 */
@Replaces("java.lang.Class")
public final class Mirror {
    private static final int PRIMITIVE = 1;
    private static final int HIDDEN = 2;
    private static final int RECORD = 4;
    private static final int LOCAL = 8;
    private static final int ANONYMOUS = 16;
    private static final int ASSERTIONS = 32;
    private static final int SELF_COMPARABLE = 64;

    @Original @Stable String name;
    @Original Class<?> componentType;
    @Original @Stable Object[] enumConstants;
    /** Null on the class path. */
    @Stable public String moduleName;
    @Stable int modifiers;
    @Stable int traits;
    @Stable Class<?> superclass;
    /** Null if there are none. */
    @Stable Class<?>[] interfaceList;
    @Stable String innerName;
    @Stable Class<?> declaringClass;
    @Stable Class<?> enclosingClass;
    @Stable Class<?> nestHost;
    @Stable Class<?>[] nestMembers;
    @Stable Class<?>[] permittedSubclasses;
    @Stable Class<?>[] memberClasses;
    @Stable String signature;
    @Stable EnumValues enumValues;

    /** Null for a primitive type. */
    Machine.Tag tag;
    /** For an array of references. */
    Machine.ArrayVtable vtable;
    /** The class of arrays of this one, once there is one. */
    Mirror arrayClass;
    public int initializationState;
    Throwable initializationError;

    /** The class of arrays of a reference type that the build has not seen. */
    @Added
    private Mirror(Mirror component) {
        name = component.isArray() ? "[" + component.name : "[L" + component.name + ";";
        componentType = component.type();
        moduleName = component.moduleName;
        modifiers = component.modifiers & 7 | Modifier.ABSTRACT | Modifier.FINAL;
        superclass = Object.class;
        interfaceList = of(int[].class).interfaceList;
        tag = Machine.arrayTag(component.tag);
        vtable = Machine.newArrayVtable(component.tag, type());
    }

    @Added
    @Inline
    public static Mirror of(Class<?> type) {
        return (Mirror) (Object) type;
    }

    @Added
    @Inline
    private Class<?> type() {
        return (Class<?>) (Object) this;
    }

    @Added
    public Class<?> arrayClass() {
        if (isPrimitive()) {
            return java.lang.reflect.Array.newInstance(type(), 0).getClass();
        }
        if (arrayClass == null) {
            if (name.lastIndexOf('[') >= 254) {
                throw new IllegalArgumentException();
            }
            arrayClass = new Mirror(this);
        }
        return arrayClass.type();
    }

    @Added
    public Object[] newArray(int length) {
        return Machine.newArray((arrayClass != null ? arrayClass : of(arrayClass())).vtable, length);
    }

    @Fold
    static Class<?> getPrimitiveClass(String name) {
        return Build.primitiveClass(name);
    }

    @Initializes
    static Class<?> forName(String name) throws ClassNotFoundException {
        return forName(name, true, ClassLoader.getSystemClassLoader());
    }

    @Initializes
    static Class<?> forName(String name, boolean initialize, ClassLoader loader) throws ClassNotFoundException {
        Class<?> found = Lookups.find(name);
        if (found == null) {
            throw new ClassNotFoundException(name);
        }
        if (initialize) {
            Lookups.initialize(found);
        }
        return found;
    }

    @Fold
    String getName() {
        return name;
    }

    boolean isInstance(Object object) {
        return object != null && isAssignableFrom(object.getClass());
    }

    boolean isAssignableFrom(Class<?> other) {
        Machine.Tag below = of(other).tag;
        return other == type() || tag != null && below != null && Machine.isSubtag(below, tag);
    }

    boolean isInterface() {
        return (modifiers & Modifier.INTERFACE) != 0;
    }

    boolean isArray() {
        return componentType != null;
    }

    boolean isPrimitive() {
        return (traits & PRIMITIVE) != 0;
    }

    boolean isHidden() {
        return (traits & HIDDEN) != 0;
    }

    boolean isRecord0() {
        return (traits & RECORD) != 0;
    }

    boolean isLocalOrAnonymousClass() {
        return (traits & (LOCAL | ANONYMOUS)) != 0;
    }

    @Fold
    boolean desiredAssertionStatus() {
        return (traits & ASSERTIONS) != 0;
    }

    /** Whether the class is declared as {@code C implements Comparable<C>}. */
    @Added
    public boolean isComparableToItself() {
        return (traits & SELF_COMPARABLE) != 0;
    }

    int getModifiers() {
        return modifiers;
    }

    Class<?> getSuperclass() {
        return superclass;
    }

    Class<?>[] getInterfaces(boolean copy) {
        return interfaceList == null ? new Class<?>[0] : interfaceList.clone();
    }

    Class<?> getDeclaringClass0() {
        return declaringClass;
    }

    Class<?> getEnclosingClass() {
        return enclosingClass;
    }

    Class<?>[] getDeclaredClasses0() {
        return memberClasses == null ? new Class<?>[0] : memberClasses.clone();
    }

    Class<?> getNestHost0() {
        return nestHost;
    }

    Class<?>[] getNestMembers0() {
        Class<?>[] members = of(nestHost).nestMembers == null ? new Class<?>[0] : of(nestHost).nestMembers;
        Class<?>[] all = new Class<?>[members.length + 1];
        all[0] = nestHost;
        System.arraycopy(members, 0, all, 1, members.length);
        return all;
    }

    Class<?>[] getPermittedSubclasses() {
        return permittedSubclasses == null ? null : permittedSubclasses.clone();
    }

    String getSimpleBinaryName0() {
        return innerName;
    }

    @Original native String getSimpleName0();

    String getSimpleName() {
        return getSimpleName0();
    }

    String getCanonicalName() {
        if (isArray()) {
            String component = componentType.getCanonicalName();
            return component == null ? null : component + "[]";
        }
        if (isHidden() || isLocalOrAnonymousClass()) {
            return null;
        }
        String outer = enclosingClass == null ? null : enclosingClass.getCanonicalName();
        return enclosingClass == null ? name : outer == null ? null : outer + "." + innerName;
    }

    String getGenericSignature0() {
        return signature;
    }

    Object[] getEnumConstantsShared() {
        Object[] constants = enumConstants;
        if (constants == null && enumValues != null) {
            enumConstants = constants = enumValues.get();
        }
        return constants;
    }

    ClassLoader getClassLoader0() {
        return moduleName == null ? ClassLoader.getSystemClassLoader() : null;
    }

    Module getModule() {
        return Modules.named(moduleName);
    }

    Object[] getSigners() {
        return null;
    }
}
