package java.util;

import jflint.Replaces;

@Replaces("java.util.Calendar")
final class Calendar_ {
    static Calendar createCalendar(TimeZone zone, Locale locale) {
        return new GregorianCalendar(zone, locale);
    }
}
