package jflint.jni;

import java.util.ArrayList;
import java.util.Arrays;
import jflint.C;
import jflint.Inline;
import jflint.Machine;
import jflint.NoInline;
import jflint.Parking;
import jflint.Scheduler;

/** A thread's side of the JNI: its local references, its pending exception, and the call in progress. */
public final class Env implements Runnable {
    /** Stands among the locals below those of a frame that C has pushed, or of a call that is checked. */
    private record Frame(int outerBase, int depth, boolean isPushed, String outerCaller) {}

    /** The {@code JNIEnv *}. */
    final long pointer = open(Machine.threadNumber());

    Throwable pending;

    /** The index of the JNI function that is running, and the address of the runtime's record of the call. */
    int function;
    long call;

    /** The C function that Java called last and that has not returned, if calls are checked. */
    String caller;

    /** How many critical regions are open. */
    int critical;

    /** How many native methods are running. */
    int depth;

    /** Whether C made the thread, which may then detach itself. */
    boolean isAttached;

    /** The objects that C has locked. */
    final ArrayList<Object> locked = new ArrayList<>();

    private Object[] locals = new Object[32];
    private int base;
    private int top;

    /** For each local, the serial number in its handle, if calls are checked. */
    private int[] serials = new int[32];

    /** The places of deleted locals, most recent last. Some may have been popped since. */
    private int[] holes = new int[8];
    private int holeCount;

    private Env() {}

    @C("jflint_jni_open") private static native long open(int number);
    @C("jflint_jni_close") private static native void close();

    @Inline
    static Env current() {
        return Parking.of(Scheduler.current()).foreign instanceof Env env ? env : make();
    }

    @NoInline
    private static Env make() {
        Env env = new Env();
        Parking.of(Scheduler.current()).foreign = env;
        return env;
    }

    /** The thread is ending. */
    @Override
    public void run() {
        close();
    }

    /** Starts a call of C, and gives what {@link #leave} needs. */
    @Inline
    long enter(String name) {
        long mark = (long) base << 32 | top;
        if (Checks.isOn()) {
            add(new Frame(base, depth, false, caller));
            caller = name;
        }
        base = top;
        depth++;
        return mark;
    }

    @Inline
    void leave(long mark) throws Throwable {
        if (Checks.isOn()) {
            function = Functions.RETURN;
            Checks.require(this, critical == 0, "every critical region to be closed", "one that is open");
            caller = ((Frame) locals[(int) mark]).outerCaller;
        }
        popTo((int) mark);
        base = (int) (mark >> 32);
        depth--;
        Throwable thrown = pending;
        if (thrown != null) {
            pending = null;
            throw thrown;
        }
    }

    @Inline
    private void popTo(int height) {
        while (top > height) {
            locals[--top] = null;
        }
    }

    void pushFrame() {
        add(new Frame(base, depth, true, null));
        base = top;
    }

    /** Says whether C had pushed one. */
    boolean popFrame() {
        if (base > 0 && locals[base - 1] instanceof Frame frame && frame.isPushed && frame.depth == depth) {
            popTo(base - 1);
            base = frame.outerBase;
            return true;
        }
        return false;
    }

    @Inline
    private int add(Object object) {
        if (top == locals.length) {
            grow();
        }
        if (Checks.isOn()) {
            serials[top] = 0;
        }
        locals[top] = object;
        return top++;
    }

    @NoInline
    private void grow() {
        serials = Arrays.copyOf(serials, 2 * top);
        locals = Arrays.copyOf(locals, 2 * top);
    }

    @Inline
    long local(Object object) {
        if (object == null) {
            return 0;
        }
        int index = holeCount == 0 ? add(object) : fill(object);
        return Handles.handle(Handles.LOCAL, index, Checks.isOn() ? serials[index] = Handles.newSerial() : 0);
    }

    @NoInline
    private int fill(Object object) {
        while (holeCount > 0 && holes[holeCount - 1] >= base) {
            int index = holes[--holeCount];
            if (index < top && locals[index] == null) {
                locals[index] = object;
                return index;
            }
        }
        return add(object);
    }

    void deleteLocal(long handle) {
        int index = Handles.index(handle);
        if (Handles.kind(handle) != Handles.LOCAL || index >= top || locals[index] instanceof Frame) {
            return;
        }
        locals[index] = null;
        if (index == top - 1 && index >= base) {
            top--;
        } else if (index >= base) {
            holes = holeCount < holes.length ? holes : Arrays.copyOf(holes, 2 * holeCount);
            holes[holeCount++] = index;
        }
    }

    boolean isLiveLocal(long handle) {
        int index = Handles.index(handle);
        return index < top && locals[index] != null && (!Checks.isOn() || serials[index] == Handles.serial(handle));
    }

    @Inline
    Object object(long handle) {
        if (Checks.isOn() && handle != 0) {
            Checks.handle(this, handle);
        }
        return Handles.kind(handle) == Handles.LOCAL ? locals[Handles.index(handle)] : handle == 0 ? null : Handles.object(handle);
    }

    /** The argument of the current call at this position. The first is the {@code JNIEnv *}. */
    @Inline
    long word(int position) {
        return Machine.loadLong(call + Functions.GENERAL + 8 * position);
    }

    @Inline
    int number(int position) {
        return (int) word(position);
    }

    Object objectAt(int position) {
        return object(word(position));
    }

    /** An argument that must be an instance of {@code type}, and so not null. */
    Object instanceAt(int position, Class<?> type) {
        Object object = objectAt(position);
        if (Checks.isOn() && !type.isInstance(object)) {
            throw Checks.fail(this, "argument " + position + " to be " + Checks.describe(type), Checks.describeValue(object));
        }
        return java.util.Objects.requireNonNull(object);
    }

    Class<?> classAt(int position) {
        return (Class<?>) instanceAt(position, Class.class);
    }

    /** A C string that must not be null. */
    String textAt(int position) {
        if (Checks.isOn()) {
            Checks.require(this, word(position) != 0, "a C string", "NULL");
        }
        return NativeStrings.decode(word(position));
    }
}
