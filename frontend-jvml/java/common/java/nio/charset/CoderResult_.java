package java.nio.charset;

import jflint.Added;
import jflint.Fold;
import jflint.Original;
import jflint.Replaces;

@Replaces("java.nio.charset.CoderResult")
final class CoderResult_ {
    private static final int MALFORMED = 2;
    private static final int UNMAPPABLE = 3;

    @Original CoderResult_(int type, int length) {}

    @Added
    private static CoderResult error(int type, int length) {
        if (length <= 0) {
            throw new IllegalArgumentException("Non-positive length");
        }
        return (CoderResult) (Object) new CoderResult_(type, length);
    }

    @Fold
    static CoderResult malformedForLength(int length) {
        return error(MALFORMED, length);
    }

    @Fold
    static CoderResult unmappableForLength(int length) {
        return error(UNMAPPABLE, length);
    }
}
