package jflint;

@Replaces("java.lang.Throwable")
final class Traced {
    @Original static StackTraceElement[] UNASSIGNED_STACK;
    @Original StackTraceElement[] stackTrace;
    @Original Object backtrace;

    Throwable fillInStackTrace(int unused) {
        backtrace = Backtraces.capture();
        return (Throwable) (Object) this;
    }

    synchronized StackTraceElement[] getOurStackTrace() {
        if (stackTrace == UNASSIGNED_STACK || stackTrace == null && backtrace != null) {
            stackTrace = Backtraces.traceOf((Throwable) (Object) this);
        }
        return stackTrace == null ? UNASSIGNED_STACK : stackTrace;
    }
}
