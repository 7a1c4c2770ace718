package java.util;

import jflint.Added;
import jflint.Before;
import jflint.DateConversions;
import jflint.Lookups;
import jflint.Original;
import jflint.Replaces;
import jflint.Since;

/** The {@code %t} conversions become reachable only with the instance of {@link DateConversions}. */
@Replaces("java.util.Formatter$FormatSpecifier")
final class FormatSpecifier_ {
    @Before(25) @Original("printDateTime") native void printTime(Object time, Locale locale);
    @Since(25) @Original("printDateTime") native void printTime(Formatter into, Object time, Locale locale);

    @Before(25)
    void printDateTime(Object time, Locale locale) {
        if (!(DateConversions.kept instanceof DateConversions)) {
            throw leftOut();
        }
        printTime(time, locale);
    }

    @Since(25)
    void printDateTime(Formatter into, Object time, Locale locale) {
        if (!(DateConversions.kept instanceof DateConversions)) {
            throw leftOut();
        }
        printTime(into, time, locale);
    }

    @Added
    private static Error leftOut() {
        return Lookups.leftOut("the %t conversion", DateConversions.class);
    }
}
