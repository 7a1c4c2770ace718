package java.time.format;

import java.time.chrono.Chronology;
import java.util.Locale;
import jflint.DateNames;
import jflint.LocaleNeeds;
import jflint.Original;
import jflint.Replaces;

@Replaces("java.time.format.DateTimeFormatterBuilder")
final class DateTimeFormatterBuilder_ {
    @Original("getLocalizedDateTimePattern") static native String getLocalizedDateTimePatternFully(FormatStyle date, FormatStyle time, Chronology calendar, Locale locale);

    static String getLocalizedDateTimePattern(FormatStyle date, FormatStyle time, Chronology calendar, Locale locale) {
        if (LocaleNeeds.Formats.kept instanceof LocaleNeeds.Formats) {
            return getLocalizedDateTimePatternFully(date, time, calendar, locale);
        }
        if (date == null && time == null) {
            throw new IllegalArgumentException("Either dateStyle or timeStyle must be non-null");
        }
        return DateNames.of(locale).pattern(true, date == null ? -1 : date.ordinal(), time == null ? -1 : time.ordinal());
    }
}
