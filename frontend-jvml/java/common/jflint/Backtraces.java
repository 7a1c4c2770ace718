package jflint;

import sun.nio.cs.UTF_8;

/** Stack traces: return addresses are captured at once, and looked up only if they are asked for. */
@Replaces("java.lang.StackTraceElement")
public final class Backtraces {
    /** HotSpot's limit on the frames of a trace. */
    static final int MAX_DEPTH = 1024;
    /** Leaves the names of the loader and of the module's version out of the text. */
    private static final byte SHORT_FORMAT = 3;

    @Original byte format;

    /** Most stacks are shallow, so room for this many frames is tried first. */
    private static final int USUAL_DEPTH = 48;

    @Added @C("jflint_frame_count") private static native int frameCount(long address);
    @Added @C("jflint_frame_name") private static native long frameName(long address, int index);
    @Added @C("jflint_frame_file") private static native long frameFile(long address, int index);
    @Added @C("jflint_frame_line") private static native int frameLine(long address, int index);

    @Added
    @Hidden
    public static long[] capture() {
        long[] room = new long[USUAL_DEPTH];
        int depth = Machine.captureStack(room);
        if (depth == room.length) {
            room = new long[MAX_DEPTH + 16];
            depth = Machine.captureStack(room);
        }
        long[] addresses = new long[depth];
        Machine.copy(room, 0, addresses, 0, depth);
        return addresses;
    }

    /** A frame is named {@code module/class.method}, or without a module. */
    @Added
    private static StackTraceElement frame(long address, int index) {
        String name = Libc.string(frameName(address, index), UTF_8.INSTANCE);
        String file = Libc.string(frameFile(address, index), UTF_8.INSTANCE);
        int dot = name.lastIndexOf('.');
        int slash = name.lastIndexOf('/', dot);
        int line = frameLine(address, index);
        StackTraceElement frame = new StackTraceElement(slash < 0 ? "app" : null, slash < 0 ? null : name.substring(0, slash),
                null, name.substring(slash + 1, Math.max(dot, slash + 1)), name.substring(dot + 1), file.isEmpty() ? null : file, line == 0 ? -1 : line);
        ((Backtraces) (Object) frame).format = SHORT_FORMAT;
        return frame;
    }

    /** Whether the frame only makes the throwable or fills in its trace. */
    @Added
    private static boolean isMaking(StackTraceElement frame, Throwable thrown, String method) {
        for (Class<?> type = thrown.getClass(); type != null; type = type.getSuperclass()) {
            if (type.getName().equals(frame.getClassName())) {
                return frame.getMethodName().equals(method);
            }
        }
        return false;
    }

    @Added
    static StackTraceElement[] frames(long[] addresses) {
        int count = 0;
        for (long address : addresses) {
            count += frameCount(address);
        }
        StackTraceElement[] frames = new StackTraceElement[count];
        count = 0;
        for (long address : addresses) {
            for (int index = 0; index < frameCount(address); index++) {
                if (Machine.loadByte(frameName(address, index)) != 0) {
                    frames[count++] = frame(address, index);
                }
            }
        }
        StackTraceElement[] named = new StackTraceElement[count];
        System.arraycopy(frames, 0, named, 0, count);
        return named;
    }

    @Added
    static StackTraceElement[] traceOf(Throwable thrown) {
        StackTraceElement[] frames = frames(((Traced) (Object) thrown).backtrace instanceof long[] captured ? captured : new long[0]);
        int count = frames.length;
        int first = 0;
        for (String method : new String[] {"fillInStackTrace", "<init>"}) {
            while (first < count && isMaking(frames[first], thrown, method)) {
                first++;
            }
        }
        StackTraceElement[] kept = new StackTraceElement[Math.min(count - first, MAX_DEPTH)];
        System.arraycopy(frames, first, kept, 0, kept.length);
        return kept;
    }
}
