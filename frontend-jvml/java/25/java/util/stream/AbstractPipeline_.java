package java.util.stream;

import jflint.FalseInLibrary;
import jflint.Original;
import jflint.Replaces;

/** There is one thread, so a parallel stream is evaluated in sequence. */
@Replaces("java.util.stream.AbstractPipeline")
final class AbstractPipeline_ {
    @Original @FalseInLibrary native boolean isParallel();
}
