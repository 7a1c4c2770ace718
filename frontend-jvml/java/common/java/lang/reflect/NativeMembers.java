package java.lang.reflect;

/** What the JNI needs of members beyond their public methods. */
public final class NativeMembers {
    private NativeMembers() {}

    /** The declared method or constructor, or null. */
    public static Executable executable(Class<?> owner, String name, String descriptor) {
        return name.equals("<init>") ? Members.constructor(owner, descriptor) : Members.method(owner, name + descriptor, false);
    }

    /** The number by which the program calls or accesses the member; negative if it was left out. */
    public static int number(Member member) {
        return member instanceof Field ? ((Field_) (Object) member).slot
                : member instanceof Method ? ((Method_) (Object) member).slot : ((Constructor<?>) member).getSlot();
    }

    /** Likewise, for a call that bypasses overriding. */
    public static int exactNumber(Member member) {
        return member instanceof Method method ? Members.exactNumber(method) : number(member);
    }

    /** A copy that a program may make accessible without affecting others. */
    public static Member copy(Member member) {
        if (member instanceof Field field) {
            return (field.getRoot() == null ? field : field.getRoot()).copy();
        }
        Executable root = ((Executable) member).getRoot() == null ? (Executable) member : (Executable) ((Executable) member).getRoot();
        return root instanceof Method method ? method.copy() : ((Constructor<?>) root).copy();
    }
}
