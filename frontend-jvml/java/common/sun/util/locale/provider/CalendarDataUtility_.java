package sun.util.locale.provider;

import java.util.Calendar;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import jflint.Added;
import jflint.DateNames;
import jflint.LocaleNeeds;
import jflint.Original;
import jflint.Replaces;

@Replaces("sun.util.locale.provider.CalendarDataUtility")
final class CalendarDataUtility_ {
    @Original("retrieveFirstDayOfWeek") static native int retrieveFirstDayOfWeekFully(Locale locale);

    static int retrieveFirstDayOfWeek(Locale locale) {
        if (LocaleNeeds.Formats.kept instanceof LocaleNeeds.Formats) {
            return retrieveFirstDayOfWeekFully(locale);
        }
        return DateNames.of(locale).week(0);
    }

    @Original("retrieveMinimalDaysInFirstWeek") static native int retrieveMinimalDaysInFirstWeekFully(Locale locale);

    static int retrieveMinimalDaysInFirstWeek(Locale locale) {
        if (LocaleNeeds.Formats.kept instanceof LocaleNeeds.Formats) {
            return retrieveMinimalDaysInFirstWeekFully(locale);
        }
        return DateNames.of(locale).week(1);
    }

    @Added
    private static String name(String[] names, int value) {
        return value >= 0 && value < names.length && !names[value].isEmpty() ? names[value] : null;
    }

    @Original("retrieveFieldValueName") static native String retrieveFieldValueNameFully(String calendar, int field, int value, int style, Locale locale);

    static String retrieveFieldValueName(String calendar, int field, int value, int style, Locale locale) {
        if (LocaleNeeds.Formats.kept instanceof LocaleNeeds.Formats) {
            return retrieveFieldValueNameFully(calendar, field, value, style, locale);
        }
        return name(DateNames.of(locale).names(false, calendar, field, style), value);
    }

    @Original("retrieveJavaTimeFieldValueName") static native String retrieveJavaTimeFieldValueNameFully(String calendar, int field, int value, int style, Locale locale);

    static String retrieveJavaTimeFieldValueName(String calendar, int field, int value, int style, Locale locale) {
        if (LocaleNeeds.Formats.kept instanceof LocaleNeeds.Formats) {
            return retrieveJavaTimeFieldValueNameFully(calendar, field, value, style, locale);
        }
        return name(DateNames.of(locale).names(true, calendar, field, style), value);
    }

    @Added
    private static Map<String, Integer> values(boolean modern, String calendar, int field, int style, Locale locale) {
        Map<String, Integer> values = new HashMap<>();
        int[] all = {Calendar.SHORT_FORMAT, Calendar.SHORT_STANDALONE, Calendar.LONG_FORMAT, Calendar.LONG_STANDALONE};
        for (int each : style == Calendar.ALL_STYLES ? all : new int[] {style}) {
            String[] names = DateNames.of(locale).names(modern, calendar, field, each);
            for (int value = 0; value < names.length; value++) {
                values.put(names[value], value);
            }
        }
        values.remove("");
        return values.isEmpty() ? null : values;
    }

    @Original("retrieveFieldValueNames") static native Map<String, Integer> retrieveFieldValueNamesFully(String calendar, int field, int style, Locale locale);

    static Map<String, Integer> retrieveFieldValueNames(String calendar, int field, int style, Locale locale) {
        if (LocaleNeeds.Formats.kept instanceof LocaleNeeds.Formats) {
            return retrieveFieldValueNamesFully(calendar, field, style, locale);
        }
        return values(false, calendar, field, style, locale);
    }

    @Original("retrieveJavaTimeFieldValueNames") static native Map<String, Integer> retrieveJavaTimeFieldValueNamesFully(String calendar, int field, int style, Locale locale);

    static Map<String, Integer> retrieveJavaTimeFieldValueNames(String calendar, int field, int style, Locale locale) {
        if (LocaleNeeds.Formats.kept instanceof LocaleNeeds.Formats) {
            return retrieveJavaTimeFieldValueNamesFully(calendar, field, style, locale);
        }
        return values(true, calendar, field, style, locale);
    }
}
