package jflint;

/**
 * Every program that formats has tables of numbers and Gregorian dates for all locales, and English names
 * for time zones. The JDK's full data for these takes megabytes, so code that reads it stands behind an
 * {@code instanceof} for one of these classes, and the build supplies the instance if the program asks for it.
 */
public final class LocaleNeeds {
    /** Other calendars, Unicode extensions, compact numbers, lists, quarters and periods of the day. */
    public static final class Formats {
        public static Object kept;
    }

    /** The names of time zones in every locale. */
    public static final class Zones {
        public static Object kept;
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
