package jflint;

import java.util.ArrayList;
import java.util.Locale;

/**
 * Reads a table of {@link Build#jdkFacts} by locale. Language tags stand one a line, and the next
 * line that starts with a tab holds their row, with a tab before each cell.
 */
public final class LocaleTable {
    private LocaleTable() {}

    /** The row of the locale, or of the nearest one that the table has. */
    public static String[] row(String table, Locale locale) {
        String language = locale.getLanguage();
        String script = locale.getScript().isEmpty() ? "" : "-" + locale.getScript();
        String country = locale.getCountry().isEmpty() ? "" : "-" + locale.getCountry();
        int found = -1;
        for (String tag : new String[] {language + script + country, language + country, language + script, language, "und"}) {
            found = found >= 0 || tag.isEmpty() ? found : table.indexOf("\n" + tag + "\n");
        }
        int start = table.indexOf("\n\t", found) + 2;
        return split(table.substring(start, table.indexOf('\n', start)), '\t');
    }

    /** Unlike {@code String.split}, this keeps empty parts at the end, and needs no regular expression. */
    public static String[] split(String text, char separator) {
        ArrayList<String> parts = new ArrayList<>();
        int start = 0;
        for (int end; (end = text.indexOf(separator, start)) >= 0; start = end + 1) {
            parts.add(text.substring(start, end));
        }
        parts.add(text.substring(start));
        return parts.toArray(new String[0]);
    }
}
