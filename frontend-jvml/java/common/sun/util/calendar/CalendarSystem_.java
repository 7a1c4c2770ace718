package sun.util.calendar;

import jflint.Replaces;

@Replaces("sun.util.calendar.CalendarSystem")
final class CalendarSystem_ {
    private static CalendarSystem julian;

    static CalendarSystem forName(String name) {
        return switch (name) {
            case "gregorian" -> CalendarSystem.getGregorianCalendar();
            case "julian" -> julian != null ? julian : (julian = new JulianCalendar());
            case "japanese" -> LocalGregorianCalendar.getLocalGregorianCalendar(name);
            default -> null;
        };
    }
}
