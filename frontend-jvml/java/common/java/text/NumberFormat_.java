package java.text;

import java.util.Locale;
import jflint.Replaces;
import jflint.Vm;

@Replaces("java.text.NumberFormat")
final class NumberFormat_ {
    private static final int PERCENT = 2;
    private static final int INTEGER = 4;

    static NumberFormat getInstance(Locale locale, NumberFormat.Style compact, int style) {
        if (style > PERCENT && style != INTEGER) {
            throw Vm.unsupported("compact number formats");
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
