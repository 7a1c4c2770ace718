package jflint.jni;

import java.lang.reflect.Constructor;
import jflint.Fold;
import jflint.Inline;
import jflint.Libc;
import jflint.Machine;
import jflint.NoInline;
import jflint.SystemProperties;

/** The checks of {@code --checked-jni}. One that fails reports, and ends the program. */
final class Checks {
    private static final int FAILURE = 1;

    private Checks() {}

    /** The build decides this, so a program that is not checked has none of the code. */
    @Fold
    static boolean isOn() {
        return SystemProperties.given("jflint.checkedJni", null) != null;
    }

    /** Prints the message and the Java stack, and exits. */
    static Error abort(String message) {
        StringBuilder text = new StringBuilder(message).append('\n');
        for (StackTraceElement frame : new Throwable().getStackTrace()) {
            text.append("\tat ").append(frame).append('\n');
        }
        System.out.flush();
        System.err.print(text);
        System.err.flush();
        Libc.exit(FAILURE);
        return new InternalError();
    }

    static Error report(String culprit, String function, String expected, String came) {
        return abort("JNI error in " + culprit + ", at " + function + "\n  expected " + expected + "\n  but got " + came);
    }

    /** The native method's function, or for a thread that C has made, the function that made the call. */
    static String culprit(Env env) {
        String name = env.depth != 0 && isOn() ? env.caller() : Libraries.nameAt(Machine.loadLong(env.call + Functions.CALLER));
        return name != null ? name : "a thread that C has made";
    }

    @NoInline
    static Error fail(Env env, String expected, String came) {
        return report(culprit(env), Names.of(env.function), expected, came);
    }

    @Inline
    static void require(Env env, boolean holds, String expected, String came) {
        if (!holds) {
            throw fail(env, expected, came);
        }
    }

    static String describe(Class<?> type) {
        return type == Class.class ? "a class" : "an instance of " + type.getTypeName();
    }

    static String describeValue(Object value) {
        return value == null ? "NULL" : value instanceof Class<?> type ? "the class " + type.getTypeName() : describe(value.getClass());
    }

    static String describe(Ids id) {
        String name = id.owner.getName() + "." + id.member.getName();
        if (id.parameters == null) {
            return (id.isStatic ? "the static field " : "the field ") + id.type.getTypeName() + " " + name;
        }
        boolean isConstructor = id.member instanceof Constructor;
        StringBuilder text = new StringBuilder(isConstructor ? "the constructor " + id.owner.getName()
                : (id.isStatic ? "the static method " : "the method ") + id.type.getTypeName() + " " + name).append('(');
        for (int i = 0; i < id.parameters.length; i++) {
            text.append(i == 0 ? "" : ", ").append(id.parameters[i].getTypeName());
        }
        return text.append(')').toString();
    }

    /** What holds of every call. */
    static void call(Env env) {
        require(env, env.word(0) == env.pointer, "this thread's own JNIEnv", "that of another thread");
        require(env, env.critical == 0 || Names.allowsCritical(env.function), "no other call in a critical region", "this one");
        if (env.pending != null && !Names.allowsPending(env.function)) {
            throw fail(env, "no exception to be pending", "a pending " + env.pending);
        }
    }

    private static String nameOfKind(int kind) {
        return kind == Handles.LOCAL ? "a local reference" : kind == Handles.GLOBAL ? "a global reference" : "a weak global reference";
    }

    /** The handle is not null. */
    static void handle(Env env, long handle) {
        int kind = Handles.kind(handle);
        if (Handles.serial(handle) >>> 30 != 3 || kind < Handles.LOCAL || kind > Handles.WEAK) {
            throw fail(env, "a reference", "the number 0x" + Long.toHexString(handle) + ", which is none");
        }
        if (kind == Handles.LOCAL ? !env.isLiveLocal(handle) : !Handles.isLive(handle)) {
            throw fail(env, "a live reference", nameOfKind(kind) + " that was deleted"
                    + (kind == Handles.LOCAL ? ", or is stale: its frame has ended or is another thread's" : ""));
        }
    }

    static void kind(Env env, int kind, long handle) {
        require(env, Handles.kind(handle) == kind, nameOfKind(kind), nameOfKind(Handles.kind(handle)));
    }

    /** The value may be null. */
    static void value(Env env, String what, Class<?> type, Object value) {
        if (value != null && !type.isInstance(value)) {
            throw fail(env, what + " to be " + describe(type), describeValue(value));
        }
    }

    /** {@code id} is null if the number is no ID. */
    static void id(Env env, boolean isField, Ids id, long number) {
        if (id == null || (id.parameters == null) != isField) {
            String came = id != null ? "that of " + describe(id) : number == 0 ? "NULL" : "the number 0x" + Long.toHexString(number);
            throw fail(env, isField ? "the ID of a field" : "the ID of a method", came);
        }
    }

    static void owner(Env env, Ids id, Class<?> type) {
        if (!id.owner.isAssignableFrom(type)) {
            throw fail(env, "a class that has " + describe(id), describeValue(type));
        }
    }

    /** Checks a field or a method against the accessor, and against the call's first argument. */
    static void access(Env env, Ids id, boolean isStatic, char letter) {
        if (id.isStatic != isStatic || id.letter != letter) {
            String member = (isStatic ? "a static " : "an instance ") + (id.parameters == null ? "field of type " : "method that returns ");
            throw fail(env, member + (letter == 'L' ? "Object or a subtype" : Names.type(letter).toLowerCase(java.util.Locale.ROOT)), describe(id));
        }
        if (isStatic) {
            owner(env, id, env.classAt(1));
            return;
        }
        Object receiver = env.objectAt(1);
        if (!id.owner.isInstance(receiver)) {
            throw fail(env, "the receiver of " + describe(id) + " to be " + describe(id.owner), describeValue(receiver));
        }
    }
}
