package java.util;

import java.io.IOException;
import java.time.temporal.TemporalAccessor;
import jflint.DateConversions;
import jflint.Lookups;
import jflint.Original;
import jflint.Replaces;

@Replaces("java.util.Formatter$FormatSpecifier")
final class FormatSpecifier_ {
    @Original char c;

    @Original native void print(String text, Locale locale) throws IOException;
    @Original native void print(Calendar time, char conversion, Locale locale) throws IOException;
    @Original native void print(TemporalAccessor time, char conversion, Locale locale) throws IOException;
    @Original native void failConversion(char conversion, Object argument);

    void printDateTime(Object time, Locale locale) throws IOException {
        if (!(DateConversions.kept instanceof DateConversions)) {
            throw Lookups.leftOut("the %t conversion", DateConversions.class);
        } else if (time == null) {
            print("null", locale);
        } else if (time instanceof TemporalAccessor temporal) {
            print(temporal, c, locale);
        } else if (time instanceof Calendar given) {
            Calendar lenient = (Calendar) given.clone();
            lenient.setLenient(true);
            print(lenient, c, locale);
        } else if (time instanceof Long || time instanceof Date) {
            Calendar calendar = Calendar.getInstance(locale == null ? Locale.US : locale);
            calendar.setTimeInMillis(time instanceof Date date ? date.getTime() : (Long) time);
            print(calendar, c, locale);
        } else {
            failConversion(c, time);
        }
    }
}
