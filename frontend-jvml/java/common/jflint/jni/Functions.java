package jflint.jni;

import java.lang.reflect.Member;
import java.nio.ByteBuffer;
import jdk.internal.access.SharedSecrets;
import jflint.Inline;
import jflint.Intrinsic;
import jflint.Lookups;
import jflint.Machine;
import jflint.Monitors;
import jflint.NoInline;
import jflint.Threads;
import jflint.Vm;
import sun.nio.ch.DirectBuffer;

/** The functions of {@code JNIEnv}, by their places in its table. What one throws becomes pending. */
final class Functions {
    // Offsets in the runtime's record of a call, which starts with the function's index.
    static final int GENERAL = 8;
    static final int FLOATS = 72;
    static final int CALLER = 144;

    /** Stands for a function in reports on what a native method returns. */
    static final int RETURN = -1;

    /** The types in the order of each family of functions, as descriptors. */
    static final String TYPES = "LZBCSIJFDV";

    // The first function of each family.
    static final int NEW_OBJECT = 28;
    static final int CALL = 34;
    static final int CALL_NONVIRTUAL = 64;
    static final int GET_FIELD = 95;
    static final int SET_FIELD = 104;
    static final int CALL_STATIC = 114;
    static final int GET_STATIC = 145;
    static final int SET_STATIC = 154;
    static final int NEW_ARRAY = 175;
    static final int GET_ELEMENTS = 183;
    static final int RELEASE_ELEMENTS = 191;
    static final int GET_REGION = 199;
    static final int SET_REGION = 207;
    static final int GET_CRITICAL = 222;
    static final int OF_VM = 236;

    private static final int ERROR = -1;

    /** HotSpot refuses to promise more locals than this. */
    private static final int MAX_CAPACITY = 65536;

    private Functions() {}

    @Intrinsic static native long callback();

    /** As {@code TYPES.charAt}, with the first eight letters packed in a number. */
    @Inline
    static char letter(int type) {
        return type < 8 ? (char) (0x464a495343425a4cL >> 8 * type & 0xff) : type == 8 ? 'D' : 'V';
    }

    @NoInline
    private static long calledBack(long call) throws Throwable {
        int function = (int) Machine.loadLong(call);
        Env env = Env.known();
        if (function >= OF_VM || env == null) {
            return Attachment.perform(function, call);
        }
        env.function = function;
        env.call = call;
        if (Checks.isOn()) {
            Checks.call(env);
        }
        if (env.pending != null && !Names.allowsPending(function)) {
            return performDespiteException(env, function);
        }
        return perform(env, function);
    }

    /** HotSpot goes on, and Java code that it calls does not see the exception. */
    private static long performDespiteException(Env env, int function) throws Throwable {
        Throwable earlier = env.pending;
        env.pending = null;
        long result = perform(env, function);
        env.pending = env.pending == null ? earlier : env.pending;
        return result;
    }

    /** This calls no method, as the stack may be used up. */
    private static long recover(Throwable thrown) {
        int number = Machine.threadNumber();
        if (number < Env.all.length && Env.all[number] != null) {
            Env.all[number].pending = thrown;
        }
        return 0;
    }

    @Inline
    private static long perform(Env env, int function) throws Throwable {
        if (function >= GET_FIELD && function < SET_FIELD + 9 || function >= GET_STATIC && function < SET_STATIC + 9) {
            return FieldAccesses.perform(env, function);
        }
        if (function >= CALL && function < CALL_NONVIRTUAL + 30 || function >= CALL_STATIC && function < CALL_STATIC + 30) {
            return Invocations.call(env, function);
        }
        if (function >= NEW_ARRAY && function < SET_REGION + 8) {
            return NativeArrays.perform(env, function);
        }
        return performOther(env, function);
    }

    private static long performOther(Env env, int function) throws Throwable {
        switch (function) {
            case 4: return Attachment.version();
            case 5: throw Vm.unsupported("DefineClass: an executable cannot define a class while it runs");
            case 6: return env.local(Ids.findClass(env.textAt(1)));
            case 7: return Ids.of((Member) env.instanceAt(1, java.lang.reflect.Executable.class));
            case 8: return Ids.of((Member) env.instanceAt(1, java.lang.reflect.Field.class));
            case 9: return env.local(Ids.at(env, 2, false).reflected());
            case 10: return env.local(env.classAt(1).getSuperclass());
            case 11: return truth(env.classAt(2).isAssignableFrom(env.classAt(1)));
            case 12: return env.local(Ids.at(env, 2, true).reflected());
            case 13: throw (Throwable) env.instanceAt(1, Throwable.class);
            case 14: return Invocations.throwNew(env);
            case 15: return env.local(env.pending);
            case 16: return describeException(env);
            case 17: env.pending = null; return 0;
            case 18: throw Checks.abort("FATAL ERROR in native method: " + env.textAt(1));
            case 19: return ensureCapacity(env, true);
            case 20: return popFrame(env);
            case 21: return Handles.add(Handles.GLOBAL, env.objectAt(1));
            case 22: return delete(env, Handles.GLOBAL);
            case 23: return delete(env, Handles.LOCAL);
            case 24: return truth(env.objectAt(1) == env.objectAt(2));
            case 25: return env.local(env.objectAt(1));
            case 26: return ensureCapacity(env, false);
            case 27: return env.local(Lookups.instance(env.classAt(1)));
            case 28, 29, 30: return Invocations.construct(env, function - NEW_OBJECT);
            case 31: return env.local(env.instanceAt(1, Object.class).getClass());
            case 32: return truth(env.classAt(2).isInstance(env.objectAt(1)) || env.objectAt(1) == null);
            case 33, 113: return Ids.method(env.classAt(1), env.textAt(2), env.textAt(3), function == 113);
            case 94, 144: return Ids.field(env.classAt(1), env.textAt(2), env.textAt(3), function == 144);
            case 163, 164, 165, 166, 167, 168, 169, 170, 220, 221, 224, 225, 235: return NativeStrings.perform(env, function);
            case 171, 172, 173, 174, 222, 223: return NativeArrays.perform(env, function);
            case 215: return registerNatives(env);
            case 216: Libraries.unregister(env.classAt(1)); return 0;
            case 217: return lock(env, env.instanceAt(1, Object.class));
            case 218: return unlock(env, env.instanceAt(1, Object.class));
            case 219: Machine.store(env.word(1), Libraries.vm); return 0;
            case 226: return Handles.add(Handles.WEAK, env.objectAt(1));
            case 227: return delete(env, Handles.WEAK);
            case 228: return truth(env.pending != null);
            case 229: return env.local(newBuffer(env.word(1), env.word(2)));
            case 230: return env.objectAt(1) instanceof DirectBuffer buffer ? buffer.address() : 0;
            case 231: return env.objectAt(1) instanceof java.nio.Buffer buffer && buffer.isDirect() ? buffer.capacity() : ERROR;
            case 232: return kindOf(env, env.word(1));
            case 233: return env.local(env.classAt(1).getModule());
            case 234: return truth(env.objectAt(1) instanceof Thread thread && Threads.isVirtualThread(thread));
            default: throw Checks.abort("a reserved entry of the JNI's table was called");
        }
    }

    private static long truth(boolean value) {
        return value ? 1 : 0;
    }

    private static long describeException(Env env) {
        Throwable thrown = env.pending;
        env.pending = null;
        if (thrown != null) {
            System.err.print("Exception in thread \"" + Thread.currentThread().getName() + "\" ");
            thrown.printStackTrace();
        }
        return 0;
    }

    private static long ensureCapacity(Env env, boolean pushes) {
        if (env.number(1) < 0 || env.number(1) > MAX_CAPACITY) {
            return ERROR;
        }
        if (pushes) {
            env.pushFrame();
        }
        return 0;
    }

    private static long popFrame(Env env) {
        Object result = env.objectAt(1);
        if (!env.popFrame() && Checks.isOn()) {
            throw Checks.fail(env, "a frame from PushLocalFrame", "none");
        }
        return env.local(result);
    }

    private static long delete(Env env, int kind) {
        long handle = env.word(1);
        if (Checks.isOn() && handle != 0) {
            Checks.handle(env, handle);
            Checks.kind(env, kind, handle);
        }
        if (kind == Handles.LOCAL) {
            env.deleteLocal(handle);
        } else {
            Handles.delete(kind, handle);
        }
        return 0;
    }

    private static long kindOf(Env env, long handle) {
        int kind = Handles.kind(handle);
        boolean isLive = kind == Handles.LOCAL ? env.isLiveLocal(handle) : Handles.isLive(handle);
        return !isLive ? 0 : kind == Handles.PERMANENT ? Handles.LOCAL : kind;
    }

    private static long registerNatives(Env env) {
        Class<?> owner = env.classAt(1);
        // A JNINativeMethod is a name, a descriptor and a function.
        for (long entry = env.word(2); entry < env.word(2) + 24L * env.number(3); entry += 24) {
            String name = NativeStrings.decode(Machine.loadLong(entry));
            String descriptor = NativeStrings.decode(Machine.loadLong(entry + 8));
            try {
                Libraries.register(Ids.nativeOwner(owner, name, descriptor), name + descriptor, Machine.loadLong(entry + 16));
            } catch (NoSuchMethodError error) {
                env.pending = error;
                return ERROR;
            }
        }
        return 0;
    }

    private static long lock(Env env, Object object) {
        env.locked.add(object);
        Monitors.monitorEnter(object);
        return 0;
    }

    private static long unlock(Env env, Object object) {
        if (!Monitors.monitorExit(object)) {
            env.pending = Monitors.notOwner();
            return ERROR;
        }
        for (int i = env.locked.size() - 1; i >= 0; i--) {
            if (env.locked.get(i) == object) {
                env.locked.remove(i);
                break;
            }
        }
        return 0;
    }

    private static ByteBuffer newBuffer(long address, long capacity) {
        if (capacity < 0 || capacity > Integer.MAX_VALUE) {
            throw new IllegalArgumentException("capacity " + (capacity < 0 ? "< 0" : "> Integer.MAX_VALUE") + ": (" + capacity + ")");
        }
        return SharedSecrets.getJavaNioAccess().newDirectByteBuffer(address, (int) capacity, null, null);
    }
}
