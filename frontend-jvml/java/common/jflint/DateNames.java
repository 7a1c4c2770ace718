package jflint;

import java.nio.charset.StandardCharsets;
import java.util.Calendar;
import java.util.Locale;

/** The names and patterns of Gregorian dates in one locale, from the row that {@code facts/Dates.java} prints. */
public final class DateNames {
    private static final int SYMBOLS = 1;
    /** Names and then patterns start here for {@code java.text}, and follow again for {@code java.time}. */
    private static final int NAMES = 8;
    private static final int NAME_CELLS = 4 * 6;
    private static final int PATTERN_CELLS = 5 * 5;

    private static DateNames recent;

    private final Locale locale;
    private final String[] row;

    /** Formatting one date asks for these several times. */
    private final String[][] symbols = new String[NAMES - SYMBOLS][];

    private DateNames(Locale locale) {
        this.locale = locale;
        row = LocaleTable.row(Build.jdkFacts("Dates"), locale);
    }

    public static DateNames of(Locale locale) {
        DateNames last = recent;
        return last != null && last.locale.equals(locale) ? last : (recent = new DateNames(locale));
    }

    private String cell(int index) {
        return row[index].startsWith("=")
                ? cell(Integer.parseInt(row[index].substring(1)))
                : new String(row[index].getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
    }

    /** The first day of the week for 0, and the least length of a year's first week for 1. */
    public int week(int which) {
        return row[0].charAt(which) - '0';
    }

    /** Eras, months, short months, weekdays, short weekdays, AM and PM, or the letters of patterns. */
    public String[] symbols(int which) {
        String[] known = symbols[which];
        return (known != null ? known : (symbols[which] = LocaleTable.split(cell(SYMBOLS + which), '|'))).clone();
    }

    /** By the value of a field of {@code Calendar}; a missing one is empty. */
    public String[] names(boolean modern, String calendar, int field, int style) {
        if (!calendar.equals("gregory") && !calendar.equals("gregorian") && !calendar.equals("iso8601")) {
            throw Lookups.leftOut("the " + calendar + " calendar", LocaleNeeds.Formats.class);
        }
        int kind = field == Calendar.ERA ? 0 : field == Calendar.MONTH ? 1 : field == Calendar.DAY_OF_WEEK ? 2 : field == Calendar.AM_PM ? 3 : -1;
        int form = (style & 7) / 2 + (style >= Calendar.SHORT_STANDALONE ? 3 : 0);
        return kind < 0 ? new String[0] : LocaleTable.split(cell(start(modern) + 6 * kind + form), '|');
    }

    /** A style of -1 leaves its part out. */
    public String pattern(boolean modern, int date, int time) {
        String pattern = cell(start(modern) + NAME_CELLS + 5 * (date + 1) + time + 1);
        return date < 0 || time < 0 ? pattern : pattern.replace("{1}", pattern(modern, date, -1)).replace("{0}", pattern(modern, -1, time));
    }

    private static int start(boolean modern) {
        return modern ? NAMES + NAME_CELLS + PATTERN_CELLS : NAMES;
    }
}
