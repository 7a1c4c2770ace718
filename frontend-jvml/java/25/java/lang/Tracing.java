package java.lang;

import jflint.Replaces;

/** The library's optional logs of its own doings, which would bring stack walking and loggers into every program. */
@Replaces("java.lang.ThreadLocal")
final class Tracing {
    @Replaces("java.lang.Shutdown")
    static final class Exits {
        static void logRuntimeExit(int status) {}
    }

    static boolean traceVirtualThreadLocals() {
        return false;
    }
}
