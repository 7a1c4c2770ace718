package java.text;

import java.util.Locale;
import jflint.LocaleNeeds;
import jflint.Lookups;
import jflint.Original;
import jflint.Replaces;

@Replaces("java.text.NumberFormat")
final class NumberFormat_ {
    private static final int PERCENT = 2;
    private static final int INTEGER = 4;

    @Original("getInstance") static native NumberFormat getInstanceFully(Locale locale, NumberFormat.Style compact, int style);

    static NumberFormat getInstance(Locale locale, NumberFormat.Style compact, int style) {
        if (LocaleNeeds.Formats.kept instanceof LocaleNeeds.Formats) {
            return getInstanceFully(locale, compact, style);
        }
        if (style > PERCENT && style != INTEGER) {
            throw Lookups.leftOut("the data of compact numbers", LocaleNeeds.Formats.class);
        }
        String pattern = DecimalFormatSymbols_.pattern(locale, style == INTEGER ? 0 : style);
        DecimalFormat format = new DecimalFormat(pattern, new DecimalFormatSymbols(locale));
        if (style == INTEGER) {
            format.setMaximumFractionDigits(0);
            format.setParseIntegerOnly(true);
        }
        return format;
    }
}
