package jflint.jni;

import jflint.Build;
import jflint.Machine;
import jflint.Monitors;
import jflint.Scheduler;

/** The functions of {@code JavaVM}, by which threads that C has made come and go. */
final class Attachment {
    private static final int ATTACH = Functions.OF_VM + 4;
    private static final int DETACH = Functions.OF_VM + 5;
    private static final int GET_ENV = Functions.OF_VM + 6;
    private static final int ATTACH_DAEMON = Functions.OF_VM + 7;

    private static final int ERROR = -1;
    private static final int BAD_VERSION = -3;

    private Attachment() {}

    static int version() {
        return Build.release() >= 25 ? 0x180000 : 0xa0000;
    }

    static boolean supports(int version) {
        return switch (version) {
            case 0x10001, 0x10002, 0x10004, 0x10006, 0x10008, 0x90000, 0xa0000 -> true;
            case 0x130000, 0x140000, 0x150000, 0x180000 -> version <= version();
            default -> false;
        };
    }

    /** Also takes any call from a thread that is not attached. */
    static long perform(int function, long call) {
        long into = Machine.loadLong(call + Functions.GENERAL + 8);
        long detail = Machine.loadLong(call + Functions.GENERAL + 16);
        switch (function) {
            case ATTACH, ATTACH_DAEMON:
                Machine.store(into, (Scheduler.isKnown() ? Env.current() : attach(detail, function == ATTACH_DAEMON)).pointer);
                return 0;
            case GET_ENV:
                Machine.store(into, supports((int) detail) ? Env.current().pointer : 0);
                return supports((int) detail) ? 0 : BAD_VERSION;
            case DETACH:
                return detach(Env.current());
            default:
                if (function >= Functions.OF_VM) {
                    return ERROR;
                }
                Env env = attach(0, true);
                env.function = function;
                env.call = call;
                throw Checks.fail(env, "this thread's own JNIEnv", "that of another thread, as this one is not attached");
        }
    }

    /** {@code arguments} is null or a {@code JavaVMAttachArgs}: a version, a name and a group. */
    private static Env attach(long arguments, boolean isDaemon) {
        long name = arguments == 0 ? 0 : Machine.loadLong(arguments + 8);
        long group = arguments == 0 ? 0 : Machine.loadLong(arguments + 16);
        Scheduler.attach(group != 0 && Handles.isLive(group) && Handles.object(group) instanceof ThreadGroup given ? given : null,
                name == 0 ? null : NativeStrings.decode(name), isDaemon);
        Env env = Env.current();
        env.isAttached = true;
        return env;
    }

    private static long detach(Env env) {
        if (!env.isAttached || env.depth != 0) {
            return ERROR;
        }
        for (Object object : env.locked) {
            Monitors.monitorExit(object);
        }
        if (env.pending != null) {
            Scheduler.report(env.pending);
        }
        Scheduler.end(Scheduler.current());
        return 0;
    }
}
