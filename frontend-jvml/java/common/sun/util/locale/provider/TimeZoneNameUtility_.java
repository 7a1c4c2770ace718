package sun.util.locale.provider;

import java.util.Locale;
import jflint.Build;
import jflint.LocaleNeeds;
import jflint.LocaleTable;
import jflint.Original;
import jflint.Replaces;

/** Unless the JDK's data is kept, time zones have their English names in every locale. */
@Replaces("sun.util.locale.provider.TimeZoneNameUtility")
final class TimeZoneNameUtility_ {
    @Original("retrieveDisplayNamesImpl") static native String[] retrieveDisplayNamesImplFully(String zone, Locale locale);

    static String[] retrieveDisplayNamesImpl(String zone, Locale locale) {
        if (LocaleNeeds.Zones.kept instanceof LocaleNeeds.Zones) {
            return retrieveDisplayNamesImplFully(zone, locale);
        }
        String table = Build.jdkFacts("Zones");
        int start = table.indexOf("\n" + zone + "\t") + 1;
        return start == 0 ? null : LocaleTable.split(table.substring(start, table.indexOf('\n', start) - 1), '\t');
    }

    @Original("loadZoneStrings") static native String[][] loadZoneStringsFully(Locale locale);

    static String[][] loadZoneStrings(Locale locale) {
        if (LocaleNeeds.Zones.kept instanceof LocaleNeeds.Zones) {
            return loadZoneStringsFully(locale);
        }
        String[] lines = LocaleTable.split(Build.jdkFacts("Zones"), '\n');
        String[][] zones = new String[lines.length - 2][];
        for (int i = 0; i < zones.length; i++) {
            zones[i] = LocaleTable.split(lines[i + 1].substring(0, lines[i + 1].length() - 1), '\t');
        }
        return zones;
    }
}
