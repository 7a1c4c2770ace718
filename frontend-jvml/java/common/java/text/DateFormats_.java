package java.text;

import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.Locale;
import java.util.Map;
import jflint.Added;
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
        @Original boolean forceStandaloneForm;

        /** What parsing matches names against, for each field of a Gregorian calendar and each choice of styles. */
        private transient Map<?, ?>[] names;

        @Original("getDisplayNamesMap") native Map<?, ?> findNames(int field, Locale locale);
        @Original("getDisplayContextNamesMap") native Map<?, ?> findContextNames(int field, Locale locale);

        @Original Simple(String pattern) {}

        Simple() {
            this(DateNames.of(Locale.getDefault(Locale.Category.FORMAT)).pattern(false, DateFormat.SHORT, DateFormat.SHORT));
        }

        Map<?, ?> getDisplayNamesMap(int field, Locale locale) {
            return names(field, locale, 0);
        }

        Map<?, ?> getDisplayContextNamesMap(int field, Locale locale) {
            return names(field, locale, forceStandaloneForm ? 1 : 2);
        }

        /** A format has only one locale. */
        @Added
        private Map<?, ?> names(int field, Locale locale, int styles) {
            boolean isUsual = ((DateFormat) (Object) this).calendar.getClass() == GregorianCalendar.class;
            Map<?, ?>[] known = isUsual && names != null ? names : new Map<?, ?>[3 * Calendar.FIELD_COUNT];
            if (known[3 * field + styles] == null) {
                known[3 * field + styles] = styles == 0 ? findNames(field, locale) : findContextNames(field, locale);
                names = isUsual ? known : null;
            }
            return known[3 * field + styles];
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
