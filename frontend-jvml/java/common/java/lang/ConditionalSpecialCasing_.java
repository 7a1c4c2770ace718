package java.lang;

import java.util.Locale;
import jflint.Original;
import jflint.Replaces;

@Replaces("java.lang.ConditionalSpecialCasing")
final class ConditionalSpecialCasing_ {
    @Original static native boolean isCased(int point);

    /** Spares every program the data of a {@code BreakIterator}. */
    static boolean isFinalCased(String text, int index, Locale locale) {
        return Words.hasCased(text, index, -1) && !Words.hasCased(text, index, 1);
    }
}
