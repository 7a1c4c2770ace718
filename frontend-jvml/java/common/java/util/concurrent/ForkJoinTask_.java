package java.util.concurrent;

import jflint.Before;
import jflint.Needs;
import jflint.Original;
import jflint.Replaces;
import jflint.Since;

/** A task that has failed in another thread throws a new exception of the same class. */
@Replaces("java.util.concurrent.ForkJoinTask")
final class ForkJoinTask_ {
    @Before(25) @Original @Needs("ExceptionCopies") native Throwable getThrowableException();
    @Since(25) @Original @Needs("ExceptionCopies") native Throwable getException(boolean wrapped);
}
