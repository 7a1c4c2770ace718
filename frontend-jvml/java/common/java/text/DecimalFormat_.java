package java.text;

import java.util.Locale;
import jflint.Original;
import jflint.Replaces;

@Replaces("java.text.DecimalFormat")
final class DecimalFormat_ {
    @Original DecimalFormat_(String pattern) {}

    DecimalFormat_() {
        this(DecimalFormatSymbols_.pattern(Locale.getDefault(Locale.Category.FORMAT), 0));
    }
}
