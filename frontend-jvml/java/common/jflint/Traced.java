package jflint;

@Replaces("java.lang.Throwable")
final class Traced {
    @Original Object backtrace;

    Throwable fillInStackTrace(int unused) {
        backtrace = Backtraces.capture();
        return (Throwable) (Object) this;
    }
}
