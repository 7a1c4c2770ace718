package sun.util.locale.provider;

import java.util.Calendar;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import jflint.Added;
import jflint.DateNames;
import jflint.Replaces;

@Replaces("sun.util.locale.provider.CalendarDataUtility")
final class CalendarDataUtility_ {
    static int retrieveFirstDayOfWeek(Locale locale) {
        return DateNames.of(locale).week(0);
    }

    static int retrieveMinimalDaysInFirstWeek(Locale locale) {
        return DateNames.of(locale).week(1);
    }

    @Added
    private static String name(String[] names, int value) {
        return value >= 0 && value < names.length && !names[value].isEmpty() ? names[value] : null;
    }

    static String retrieveFieldValueName(String calendar, int field, int value, int style, Locale locale) {
        return name(DateNames.of(locale).names(false, calendar, field, style), value);
    }

    static String retrieveJavaTimeFieldValueName(String calendar, int field, int value, int style, Locale locale) {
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

    static Map<String, Integer> retrieveFieldValueNames(String calendar, int field, int style, Locale locale) {
        return values(false, calendar, field, style, locale);
    }

    static Map<String, Integer> retrieveJavaTimeFieldValueNames(String calendar, int field, int style, Locale locale) {
        return values(true, calendar, field, style, locale);
    }
}
