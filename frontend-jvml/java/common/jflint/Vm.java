package jflint;

import sun.nio.cs.UTF_8;

/** What compiled code calls to do the JVM's work. The compiler finds these methods by name. */
public final class Vm {
    // The values of Mirror.initializationState. The number of the thread that runs an initialiser is
    // added to the last.
    public static final int INITIALIZED = 0;
    private static final int PENDING = 1;
    private static final int FAILED = 2;
    private static final int RUNNING = 3;

    private Vm() {}

    public static Error unsupported(String what) {
        return new UnsatisfiedLinkError("jflint does not support " + what);
    }

    /** The message starts at this index of {@link Machine#nullMessages}; there is none if it is negative. */
    @NoInline
    static void nullPointer(int start) {
        byte[] messages = Machine.nullMessages();
        int end = start;
        while (start >= 0 && messages[end] != -1) {
            end++;
        }
        throw new NullPointerException(start < 0 ? null : new String(messages, start, end - start, UTF_8.INSTANCE));
    }

    @NoInline
    static void outOfBounds(int index, int length) {
        throw new ArrayIndexOutOfBoundsException("Index " + index + " out of bounds for length " + length);
    }

    @NoInline
    static void divisionByZero() {
        throw new ArithmeticException("/ by zero");
    }

    @NoInline
    static void badArrayLength(int length) {
        if (length < 0) {
            throw new NegativeArraySizeException(Integer.toString(length));
        }
        throw new OutOfMemoryError("Requested array size exceeds VM limit");
    }

    /** The target is null where the verifier could not check an assignment, for a missing class. */
    @NoInline
    static void badCast(Object object, Class<?> target) {
        String from = object.getClass().getName();
        if (target == null) {
            throw new IncompatibleClassChangeError("class " + from + " is not of the type that the code needs");
        }
        String to = target.getName();
        String here = home(object.getClass());
        String there = home(target);
        String where = here.equals(there)
                ? from + " and " + to + " are in " + here
                : from + " is in " + here + "; " + to + " is in " + there;
        throw new ClassCastException("class " + from + " cannot be cast to class " + to + " (" + where + ")");
    }

    private static String home(Class<?> type) {
        String module = Mirror.of(type).moduleName;
        return module == null ? "unnamed module of loader 'app'" : "module " + module + " of loader 'bootstrap'";
    }

    @NoInline
    static void badArrayStore(Object value) {
        throw new ArrayStoreException(value.getClass().getName());
    }

    @NoInline
    static void notImplemented(Object object, Class<?> type) {
        throw new IncompatibleClassChangeError(
                "Class " + object.getClass().getName() + " does not implement the requested interface " + type.getName());
    }

    /** Whether the caller is to run the class's initialiser. */
    @NoInline
    static boolean beginInitialization(Class<?> type) {
        Mirror mirror = Mirror.of(type);
        int own = RUNNING + Machine.threadNumber();
        if (mirror.initializationState == own) {
            return false;
        }
        synchronized (Vm.class) {
            while (Monitors.isShared() && mirror.initializationState >= RUNNING) {
                Monitor.awaitUninterruptibly(Vm.class);
            }
            if (mirror.initializationState == PENDING) {
                mirror.initializationState = own;
                return true;
            }
        }
        if (mirror.initializationState == FAILED) {
            NoClassDefFoundError error = new NoClassDefFoundError("Could not initialize class " + type.getName());
            error.initCause(mirror.initializationError);
            throw error;
        }
        return false;
    }

    @C("jflint_thread_publish") private static native void publish();

    /** Compiled code reads the state with a plain load, so the ordering is all done here. */
    private static void finish(Class<?> type, int state) {
        if (!Monitors.isShared()) {
            Mirror.of(type).initializationState = state;
            return;
        }
        publish();
        synchronized (Vm.class) {
            Mirror.of(type).initializationState = state;
            Vm.class.notifyAll();
        }
    }

    @NoInline
    static void endInitialization(Class<?> type) {
        finish(type, INITIALIZED);
    }

    @NoInline
    static void failInitialization(Class<?> type, Throwable thrown) {
        Mirror mirror = Mirror.of(type);
        try {
            String message = thrown.getMessage() == null ? "" : ": " + thrown.getMessage();
            mirror.initializationError = new ExceptionInInitializerError("Exception " + thrown.getClass().getName() + message
                    + " [in thread \"" + Thread.currentThread().getName() + "\"]");
        } finally {
            finish(type, FAILED);
        }
        throw thrown instanceof Error error ? error : new ExceptionInInitializerError(thrown);
    }

    @NoInline
    static void notOwner() {
        throw Monitors.notOwner();
    }

    static Throwable stackOverflow() {
        return new StackOverflowError();
    }

    static Throwable outOfMemory() {
        return new OutOfMemoryError("Java heap space");
    }
}
