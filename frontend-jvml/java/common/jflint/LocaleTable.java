package jflint;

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
        int start = table.indexOf("\n\t", found) + 1;
        String row = table.substring(start, table.indexOf('\n', start)) + '\t';
        String[] cells = new String[countTabs(row) - 1];
        for (int i = 0, at = 1; i < cells.length; i++) {
            cells[i] = row.substring(at, row.indexOf('\t', at));
            at += cells[i].length() + 1;
        }
        return cells;
    }

    private static int countTabs(String row) {
        int count = 0;
        for (int at = 0; (at = row.indexOf('\t', at) + 1) > 0; ) {
            count++;
        }
        return count;
    }
}
