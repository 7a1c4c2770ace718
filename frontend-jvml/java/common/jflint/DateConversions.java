package jflint;

/**
 * Stands for the {@code %t} conversions of {@code Formatter}, which need calendars and time zones.
 * The build supplies the instance if one of the program's strings has such a conversion.
 */
public final class DateConversions {
    public static Object kept;

    private DateConversions() {}
}
