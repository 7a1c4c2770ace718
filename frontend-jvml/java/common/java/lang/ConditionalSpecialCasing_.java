package java.lang;

import java.util.Locale;
import jflint.Added;
import jflint.Original;
import jflint.Replaces;

@Replaces("java.lang.ConditionalSpecialCasing")
final class ConditionalSpecialCasing_ {
    @Original static native boolean isCased(int point);

    /** Unicode's condition Final_Sigma, which spares every program the data for finding words. */
    static boolean isFinalCased(String text, int index, Locale locale) {
        return hasCasedNeighbour(text, index, -1) && !hasCasedNeighbour(text, index, 1);
    }

    @Added
    private static boolean hasCasedNeighbour(String text, int index, int step) {
        for (int at = index + step; at >= 0 && at < text.length(); at += step) {
            int point = step < 0 ? text.codePointBefore(at + 1) : text.codePointAt(at);
            if (isCased(point)) {
                return true;
            }
            int type = Character.getType(point);
            boolean inWord = Character.isLetterOrDigit(point) || type == Character.NON_SPACING_MARK
                    || type == Character.ENCLOSING_MARK || type == Character.FORMAT || "'.-_".indexOf(point) >= 0;
            if (!inWord) {
                return false;
            }
            at += step * (Character.charCount(point) - 1);
        }
        return false;
    }
}
