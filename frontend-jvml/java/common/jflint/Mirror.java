package jflint;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Members;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;

/**
 * What jflint adds to and changes in {@code Class}. The compiler fills in each {@link Stable} field
 * only if the program reads it.
 */
@Replaces("java.lang.Class")
public final class Mirror {
    private static final int ACC_SUPER = 0x20;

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
    @Stable int flags;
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
    /** The lines that describe packages in the manifest of the class's jar. */
    @Stable String manifest;
    /** Only the seeming class of a proxy has one. */
    @Stable public ProxyType proxyType;
    @Stable EnumValues enumValues;

    /** Null until it is asked for. */
    private String simpleName;
    /** Null for a primitive type. */
    Machine.Tag tag;
    /** For an array of references. */
    Machine.ArrayVtable vtable;
    /** The class of arrays of this one, once there is one. */
    Mirror arrayClass;
    public int initializationState;
    Throwable initializationError;
    /** The table that {@code Members} reads. */
    public String members;
    /** One more than the number for {@link Machine#perform}, or zero if there is none. */
    int allocator;
    int initializer;

    /** A class that members mention, but that the program has nothing of. */
    @Added
    Mirror(String name) {
        this.name = name;
        moduleName = name.startsWith("java") ? "java.base" : null;
        flags = Modifier.PUBLIC;
        superclass = Object.class;
    }

    @Added
    Mirror(String name, Class<?>[] interfaces, ProxyType type) {
        this.name = name;
        flags = Modifier.PUBLIC | Modifier.FINAL;
        superclass = java.lang.reflect.Proxy.class;
        interfaceList = interfaces;
        nestHost = type();
        proxyType = type;
    }

    /** The class of arrays of a reference type that the build has not seen. */
    @Added
    private Mirror(Mirror component) {
        name = component.isArray() ? "[" + component.name : "[L" + component.name + ";";
        componentType = component.type();
        moduleName = component.moduleName;
        flags = component.flags & 7 | Modifier.ABSTRACT | Modifier.FINAL;
        superclass = Object.class;
        interfaceList = of(int[].class).interfaceList;
        if (component.tag != null) {
            tag = Machine.arrayTag(component.tag);
            vtable = Machine.newArrayVtable(component.tag, type());
        }
    }

    @Added
    @Inline
    public static Mirror of(Class<?> type) {
        return (Mirror) (Object) type;
    }

    @Added
    @Inline
    Class<?> type() {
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
            synchronized (Mirror.class) {
                arrayClass = arrayClass == null ? new Mirror(this) : arrayClass;
            }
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
        Class<?> found = loader instanceof ClassLoaders.Application || loader == null || name.startsWith("[") ? Lookups.find(name) : loader.loadClass(name);
        if (found == null) {
            throw Lookups.notFound(name);
        }
        if (initialize) {
            Lookups.initialize(found);
        }
        return found;
    }

    static Class<?> forName(Module module, String name) {
        Class<?> found = Lookups.find(name);
        return found != null && found.getModule() == module ? found : null;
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
        return other == type() || (below == null ? of(other).proxyType instanceof ProxyType && of(other).proxyType.isBelow(type())
                : tag != null && Machine.isSubtag(below, tag));
    }

    boolean isInterface() {
        return (flags & Modifier.INTERFACE) != 0;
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

    /** The key's class if that is declared as {@code C implements Comparable<C>}, and otherwise null. */
    @Added
    public static Class<?> comparableClassOf(Object key) {
        return key instanceof Comparable && (of(key.getClass()).traits & SELF_COMPARABLE) != 0 ? key.getClass() : null;
    }

    int getModifiers() {
        return flags;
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
        String known = simpleName;
        return known != null ? known : (simpleName = getSimpleName0());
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

    ClassLoader getClassLoader() {
        return getClassLoader0();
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

    @Fold
    Field getDeclaredField(String name) throws NoSuchFieldException {
        return Members.field(type(), name);
    }

    Field[] getDeclaredFields0(boolean publicOnly) {
        return Members.fields(type(), publicOnly);
    }

    Method[] getDeclaredMethods0(boolean publicOnly) {
        return Members.methods(type(), publicOnly);
    }

    Constructor<?>[] getDeclaredConstructors0(boolean publicOnly) {
        return Members.constructors(type(), publicOnly);
    }

    RecordComponent[] getRecordComponents0() {
        return Members.recordComponents(type());
    }

    Object[] getEnclosingMethod0() {
        return isLocalOrAnonymousClass() ? Members.enclosingMethod(type()) : null;
    }

    byte[] getRawAnnotations() {
        return Members.annotations(type());
    }

    byte[] getRawTypeAnnotations() {
        return null;
    }

    jdk.internal.reflect.ConstantPool getConstantPool() {
        return Members.constants(type());
    }

    java.security.ProtectionDomain getProtectionDomain() {
        return moduleName == null ? Packages.ownDomain() : new java.security.ProtectionDomain(null, null);
    }

    Package getPackage() {
        return isArray() || isPrimitive() ? null : Packages.of(type());
    }

    @Original native String resolveName(String name);

    java.io.InputStream getResourceAsStream(String name) {
        return Resources.open(resolveName(name));
    }

    java.net.URL getResource(String name) {
        return ClassLoader.getSystemClassLoader().getResource(resolveName(name));
    }

    @Since(25)
    int getClassAccessFlagsRaw0() {
        return isInterface() || isPrimitive() ? flags : flags | ACC_SUPER;
    }

    /** It only selects the meaning of access flags. */
    @Since(25)
    int getClassFileVersion0() {
        return Build.release() + 44;
    }
}
