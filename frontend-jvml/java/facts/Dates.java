import java.nio.charset.StandardCharsets;
import java.text.DateFormat;
import java.text.DateFormatSymbols;
import java.text.SimpleDateFormat;
import java.time.chrono.IsoChronology;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.FormatStyle;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import sun.util.locale.provider.CalendarDataUtility;

/** Prints how each locale writes Gregorian dates, as the table that {@code jflint.DateNames} reads. */
public class Dates {
    public static void main(String[] arguments) throws Exception {
        Map<String, TreeSet<String>> rows = new TreeMap<>();
        for (Locale locale : Locale.getAvailableLocales()) {
            String tag = locale.stripExtensions().toLanguageTag();
            rows.computeIfAbsent(row(Locale.forLanguageTag(tag)), row -> new TreeSet<>()).add(tag);
        }
        StringBuilder table = new StringBuilder();
        rows.forEach((row, tags) -> table.append("\n").append(String.join("\n", tags)).append("\n\t").append(row));
        // One character for each byte halves the size of the string that holds it.
        String packed = new String(table.append("\n").toString().getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1);
        System.out.write(packed.getBytes(StandardCharsets.UTF_8));
        System.out.flush();
    }

    private static String row(Locale locale) {
        List<String> cells = new ArrayList<>();
        cells.add("" + CalendarDataUtility.retrieveFirstDayOfWeek(locale) + CalendarDataUtility.retrieveMinimalDaysInFirstWeek(locale));
        DateFormatSymbols symbols = DateFormatSymbols.getInstance(locale);
        for (String[] names : List.of(symbols.getEras(), symbols.getMonths(), symbols.getShortMonths(), symbols.getWeekdays(),
                symbols.getShortWeekdays(), symbols.getAmPmStrings(), new String[] {symbols.getLocalPatternChars()})) {
            cells.add(String.join("|", names));
        }
        for (boolean modern : new boolean[] {false, true}) {
            for (int field : new int[] {Calendar.ERA, Calendar.MONTH, Calendar.DAY_OF_WEEK, Calendar.AM_PM}) {
                for (int style : new int[] {1, 2, 4, 0x8001, 0x8002, 0x8004}) {
                    cells.add(names(modern, field, style, locale));
                }
            }
            for (int date = -1; date < 4; date++) {
                for (int time = -1; time < 4; time++) {
                    String both = pattern(modern, date, time, locale);
                    cells.add(date < 0 || time < 0 ? both
                            : both.replace(pattern(modern, date, -1, locale), "{1}").replace(pattern(modern, -1, time, locale), "{0}"));
                }
            }
        }
        List<String> written = new ArrayList<>();
        for (String cell : cells) {
            int first = cells.indexOf(cell);
            written.add(first < written.size() && cell.length() > 3 ? "=" + first : cell);
        }
        return String.join("\t", written);
    }

    private static String names(boolean modern, int field, int style, Locale locale) {
        List<String> names = new ArrayList<>();
        for (int value = 0; value < (field == Calendar.ERA ? 2 : field == Calendar.DAY_OF_WEEK ? 8 : 12); value++) {
            String name = field == Calendar.DAY_OF_WEEK && value == 0 ? null
                    : modern ? CalendarDataUtility.retrieveJavaTimeFieldValueName("gregory", field, value, style, locale)
                    : CalendarDataUtility.retrieveFieldValueName("gregory", field, value, style, locale);
            names.add(name == null || field == Calendar.AM_PM && value > 1 ? "" : name);
        }
        return String.join("|", names).replaceAll("\\|+$", "");
    }

    /** A style of -1 leaves its part out. */
    private static String pattern(boolean modern, int date, int time, Locale locale) {
        if (date < 0 && time < 0) {
            return "";
        } else if (modern) {
            return DateTimeFormatterBuilder.getLocalizedDateTimePattern(date < 0 ? null : FormatStyle.values()[date],
                    time < 0 ? null : FormatStyle.values()[time], IsoChronology.INSTANCE, locale);
        }
        return ((SimpleDateFormat) (date < 0 ? DateFormat.getTimeInstance(time, locale)
                : time < 0 ? DateFormat.getDateInstance(date, locale) : DateFormat.getDateTimeInstance(date, time, locale))).toPattern();
    }
}
