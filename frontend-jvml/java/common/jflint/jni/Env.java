package jflint.jni;

import java.util.ArrayList;
import java.util.Arrays;
import jflint.C;
import jflint.Ending;
import jflint.Inline;
import jflint.Machine;
import jflint.NoInline;
import jflint.Parking;
import jflint.Scheduler;

/** A thread's side of the JNI: its local references, its pending exception, and the call in progress. */
public final class Env implements Ending {
    /** Stands among the locals below those of a frame that C has pushed. */
    private record Frame(int outerBase, int depth) {}

    /** By the numbers of their threads. It is changed only under the lock of this class. */
    static Env[] all = new Env[1];

    /** The {@code JNIEnv *}. */
    final long pointer = open(Machine.threadNumber());

    Throwable pending;

    /** The index of the JNI function that is running, and the address of the runtime's record of the call. */
    int function;
    long call;

    /** For each native method that is running, the number of its C function's name, if calls are checked. */
    private int[] callers = new int[4];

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

    /** Null if the thread has none yet. */
    @Inline
    static Env known() {
        int number = Machine.threadNumber();
        Env[] known = all;
        return number < known.length ? known[number] : null;
    }

    @Inline
    static Env current() {
        Env env = known();
        return env != null ? env : make();
    }

    @NoInline
    private static Env make() {
        Env env = new Env();
        Parking.of(Scheduler.current()).foreign = env;
        set(env);
        return env;
    }

    private static synchronized void set(Env env) {
        int number = Machine.threadNumber();
        Env[] larger = number < all.length ? all : Arrays.copyOf(all, 2 * number);
        larger[number] = env;
        // Other threads read the table without the lock.
        Machine.fence();
        all = larger;
    }

    /** The thread is ending. */
    @Override
    public void end() {
        set(null);
        close();
    }

    /** The C function that Java called last and that has not returned, or null. */
    String caller() {
        return depth == 0 || !Checks.isOn() ? null : Libraries.symbolName(callers[depth - 1]);
    }

    /** Starts a call of C, and gives what {@link #leave} needs. */
    @Inline
    long enter(int symbol) {
        if (Checks.isOn()) {
            if (depth == callers.length) {
                growCallers();
            }
            callers[depth] = symbol;
        }
        long mark = (long) base << 32 | top;
        base = top;
        depth++;
        return mark;
    }

    @NoInline
    private void growCallers() {
        callers = Arrays.copyOf(callers, 2 * depth);
    }

    @Inline
    void leave(long mark) throws Throwable {
        if (Checks.isOn() && critical != 0) {
            function = Functions.RETURN;
            throw Checks.fail(this, "every critical region to be closed", "one that is open");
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
        Object[] slots = locals;
        for (int i = height, end = top; i < end; i++) {
            slots[i] = null;
        }
        top = height;
    }

    void pushFrame() {
        add(new Frame(base, depth));
        serials[top - 1] = 0;
        base = top;
    }

    /** Says whether C had pushed one. */
    boolean popFrame() {
        if (base > 0 && locals[base - 1] instanceof Frame frame && frame.depth == depth) {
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

    @Inline
    boolean isLiveLocal(long handle) {
        int index = Handles.index(handle);
        return index < top && locals[index] != null && (!Checks.isOn() || serials[index] == Handles.serial(handle));
    }

    @Inline
    Object object(long handle) {
        int index = Handles.index(handle);
        if (Handles.kind(handle) == Handles.LOCAL && (!Checks.isOn() || isLiveLocal(handle))) {
            return locals[index];
        }
        return handle == 0 ? null : otherObject(handle);
    }

    @NoInline
    private Object otherObject(long handle) {
        if (Checks.isOn()) {
            Checks.handle(this, handle);
        }
        return Handles.object(handle);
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

    @Inline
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
