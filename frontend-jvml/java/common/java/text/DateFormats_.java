package java.text;

import java.util.Locale;
import jflint.DateNames;
import jflint.LocaleNeeds;
import jflint.Original;
import jflint.Replaces;

@Replaces("java.text.DateFormat")
final class DateFormats_ {
    @Replaces("java.text.DateFormatSymbols")
    static final class Symbols {
        @Original Locale locale;
        @Original String[] eras, months, shortMonths, weekdays, shortWeekdays, ampms;
        @Original String localPatternChars;

        static DateFormatSymbols getProviderInstance(Locale locale) {
            return new DateFormatSymbols(locale);
        }

        @Original("initializeData") native void initializeDataFully(Locale locale);

        void initializeData(Locale locale) {
            if (LocaleNeeds.Formats.kept instanceof LocaleNeeds.Formats) {
                initializeDataFully(locale);
                return;
            }
            DateNames names = DateNames.of(locale);
            this.locale = locale;
            eras = names.symbols(0);
            months = names.symbols(1);
            shortMonths = names.symbols(2);
            weekdays = names.symbols(3);
            shortWeekdays = names.symbols(4);
            ampms = names.symbols(5);
            localPatternChars = names.symbols(6)[0];
        }
    }

    @Replaces("java.text.SimpleDateFormat")
    static final class Simple {
        @Original Simple(String pattern) {}

        Simple() {
            this(DateNames.of(Locale.getDefault(Locale.Category.FORMAT)).pattern(false, DateFormat.SHORT, DateFormat.SHORT));
        }
    }

    @Original("get") static native DateFormat getFully(int time, int date, int parts, Locale locale);

    /** Bit 0 of {@code parts} asks for the time, and bit 1 for the date. */
    static DateFormat get(int time, int date, int parts, Locale locale) {
        if (LocaleNeeds.Formats.kept instanceof LocaleNeeds.Formats) {
            return getFully(time, date, parts, locale);
        }
        if ((parts & 1) != 0 && (time & ~3) != 0 || (parts & 2) != 0 && (date & ~3) != 0) {
            throw new IllegalArgumentException((parts & 1) != 0 && (time & ~3) != 0 ? "Illegal time style " + time : "Illegal date style " + date);
        }
        return new SimpleDateFormat(DateNames.of(locale).pattern(false, (parts & 2) == 0 ? -1 : date, (parts & 1) == 0 ? -1 : time), locale);
    }
}
