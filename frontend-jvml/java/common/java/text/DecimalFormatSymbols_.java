package java.text;

import java.util.Currency;
import java.util.Locale;
import jflint.Added;
import jflint.Build;
import jflint.LocaleNeeds;
import jflint.LocaleTable;
import jflint.Original;
import jflint.Replaces;

@Replaces("java.text.DecimalFormatSymbols")
final class DecimalFormatSymbols_ {
    /** The cell at which the patterns start, in the order of NumberFormat's styles. */
    private static final int PATTERNS = 9;

    /** Each call of String.format asks several times. */
    private record Recent(Locale locale, String[] row) {}

    private static Recent recent;

    @Original Locale locale;
    @Original char decimalSeparator, groupingSeparator, patternSeparator, zeroDigit, digit;
    @Original char monetarySeparator, monetaryGroupingSeparator, percent, perMill, minusSign, exponential;
    @Original String percentText, perMillText, minusSignText, exponentialSeparator, infinity, NaN;
    @Original String currencySymbol, intlCurrencySymbol;
    @Original Currency currency;

    @Added
    private static String[] row(Locale locale) {
        Recent last = recent;
        if (last == null || !locale.equals(last.locale)) {
            recent = last = new Recent(locale, LocaleTable.row(Build.jdkFacts("Numbers"), locale));
        }
        return last.row;
    }

    @Added
    static String pattern(Locale locale, int style) {
        return row(locale)[PATTERNS + style];
    }

    static DecimalFormatSymbols getInstance(Locale locale) {
        return new DecimalFormatSymbols(locale);
    }

    @Original("initialize") native void initializeFully(Locale locale);

    void initialize(Locale locale) {
        if (LocaleNeeds.Formats.kept instanceof LocaleNeeds.Formats) {
            initializeFully(locale);
            return;
        }
        this.locale = locale;
        String[] row = row(locale);
        decimalSeparator = row[0].charAt(0);
        groupingSeparator = row[0].charAt(1);
        patternSeparator = row[0].charAt(2);
        zeroDigit = row[0].charAt(3);
        digit = row[0].charAt(4);
        monetarySeparator = row[0].charAt(5);
        monetaryGroupingSeparator = row[0].charAt(6);
        percent = row[0].charAt(7);
        perMill = row[0].charAt(8);
        minusSign = row[0].charAt(9);
        percentText = row[1];
        perMillText = row[2];
        minusSignText = row[3];
        exponentialSeparator = row[4];
        exponential = row[4].charAt(0);
        infinity = row[5];
        NaN = row[6];
        currencySymbol = row[7];
        intlCurrencySymbol = row[8];
    }

    @Original("initializeCurrency") native void initializeCurrencyFully(Locale locale);

    void initializeCurrency(Locale locale) {
        if (LocaleNeeds.Formats.kept instanceof LocaleNeeds.Formats) {
            initializeCurrencyFully(locale);
        }
    }

    Currency getCurrency() {
        initializeCurrency(locale);
        return currency != null ? currency : Currency.getInstance(intlCurrencySymbol);
    }
}
