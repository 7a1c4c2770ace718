import java.nio.charset.StandardCharsets;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.text.NumberFormat;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;

/** Prints how each locale writes numbers, as the table that {@code jflint.LocaleTable} reads. */
public class Numbers {
    public static void main(String[] arguments) throws Exception {
        Map<String, TreeSet<String>> rows = new TreeMap<>();
        for (Locale locale : Locale.getAvailableLocales()) {
            rows.computeIfAbsent(row(locale), row -> new TreeSet<>()).add(locale.stripExtensions().toLanguageTag());
        }
        StringBuilder table = new StringBuilder();
        rows.forEach((row, tags) -> table.append("\n").append(String.join("\n", tags)).append("\n\t").append(row));
        System.out.write(table.append("\n").toString().getBytes(StandardCharsets.UTF_8));
        System.out.flush();
    }

    private static String row(Locale given) {
        Locale locale = Locale.forLanguageTag(given.stripExtensions().toLanguageTag());
        DecimalFormatSymbols symbols = DecimalFormatSymbols.getInstance(locale);
        String characters = "" + symbols.getDecimalSeparator() + symbols.getGroupingSeparator() + symbols.getPatternSeparator()
                + symbols.getZeroDigit() + symbols.getDigit() + symbols.getMonetaryDecimalSeparator()
                + symbols.getMonetaryGroupingSeparator() + symbols.getPercent() + symbols.getPerMill() + symbols.getMinusSign();
        return String.join("\t", characters, format("%", symbols), format("\u2030", symbols), format("-", symbols),
                symbols.getExponentSeparator(), symbols.getInfinity(), symbols.getNaN(), symbols.getCurrencySymbol(),
                symbols.getInternationalCurrencySymbol(), pattern(NumberFormat.getNumberInstance(locale)),
                pattern(NumberFormat.getCurrencyInstance(locale)), pattern(NumberFormat.getPercentInstance(locale)));
    }

    /** The whole text of a sign, with any marks of direction. */
    private static String format(String sign, DecimalFormatSymbols symbols) {
        return new DecimalFormat(sign + "0", symbols).getPositivePrefix();
    }

    private static String pattern(NumberFormat format) {
        return ((DecimalFormat) format).toPattern();
    }
}
