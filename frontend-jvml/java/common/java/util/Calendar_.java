package java.util;

import jflint.LocaleNeeds;
import jflint.Original;
import jflint.Replaces;

@Replaces("java.util.Calendar")
final class Calendar_ {
    @Original("createCalendar") static native Calendar provided(TimeZone zone, Locale locale);

    static Calendar createCalendar(TimeZone zone, Locale locale) {
        if (LocaleNeeds.Formats.kept instanceof LocaleNeeds.Formats) {
            return provided(zone, locale);
        }
        return new GregorianCalendar(zone, locale);
    }
}
