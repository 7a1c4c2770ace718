package jflint;

/**
 * Every program that formats has tables of numbers and Gregorian dates for all locales, and English names
 * for time zones. The JDK's full data for these takes megabytes, so code that reads it stands behind an
 * {@code instanceof} for one of these classes, and the build supplies the instance if the program asks for it.
 */
public final class LocaleNeeds {
    /** Other calendars, Unicode extensions, compact numbers, lists, quarters and periods of the day. */
    public static final class Formats {
        @KeptFor(value = "%formats JP TH th-TH th_TH", uses = "java.time.chrono.Chronology.of java.time.chrono.Chronology.getAvailable java.time.chrono.Hijrah "
            + "java.time.chrono.Japanese java.time.chrono.Minguo java.time.chrono.ThaiBuddhist "
            + "java.time.format.DateTimeFormatter.ofLocalizedPattern "
            + "java.time.format.DateTimeFormatterBuilder.appendDayPeriodText "
            + "java.time.temporal.ChronoField.getDisplayName java.time.temporal.TemporalField.getDisplayName "
            + "java.text.ListFormat. java.text.NumberFormat.getCompact java.util.Calendar$Builder.setCalendarType "
            + "java.util.Locale$Builder.setExtension java.util.Locale$Builder.setUnicodeLocaleKeyword")
        public static Formats kept;
    }

    /** The names of time zones in every locale. The long styles of a time have one. */
    public static final class Zones {
        @KeptFor(value = "%zones", uses = "java.text.DateFormat.getDateTimeInstance java.text.DateFormat.getTimeInstance "
            + "java.text.DateFormatSymbols.getZoneStrings java.time.ZoneId.getDisplayName "
            + "java.time.format.DateTimeFormatter.ofLocalizedDateTime java.time.format.DateTimeFormatter.ofLocalizedTime "
            + "java.time.format.DateTimeFormatterBuilder.appendGenericZoneText "
            + "java.time.format.DateTimeFormatterBuilder.appendZoneText java.util.TimeZone.getDisplayName")
        public static Zones kept;
    }

    /** The JDK's machinery for finding data, which many paths that are never taken would otherwise bring. */
    public static final class Providers {
        public static Object kept;

        public static void keep() {
            kept = new Providers();
        }
    }

    private LocaleNeeds() {}
}
