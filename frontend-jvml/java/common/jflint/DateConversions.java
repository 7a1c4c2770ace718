package jflint;

/**
 * Stands for the {@code %t} conversions of {@code Formatter}, which need calendars and time zones.
 * The build supplies the instance if one of the program's strings has such a conversion.
 */
public final class DateConversions {
    @KeptFor("%t") public static DateConversions kept;

    private DateConversions() {}
}
