package java.time.chrono;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.Set;
import jflint.Added;
import jflint.LocaleNeeds;
import jflint.Lookups;
import jflint.Original;
import jflint.Replaces;

/** Only the JDK's own calendars can be looked up by name. */
@Replaces("java.time.chrono.AbstractChronology")
final class AbstractChronology_ {
    @Replaces("java.time.chrono.HijrahChronology")
    static final class Hijrah {
        @Original static Hijrah INSTANCE = new Hijrah("Hijrah-umalqura", "islamic-umalqura");

        @Original Hijrah(String name, String type) {}

        static Properties readConfigProperties(String name, String type) throws IOException {
            Properties months = new Properties();
            months.load(Object.class.getResourceAsStream("/java/time/chrono/hijrah-config-Hijrah-umalqura_islamic-umalqura.properties"));
            return months;
        }
    }

    static Set<Chronology> getAvailableChronologies() {
        if (LocaleNeeds.Formats.kept instanceof LocaleNeeds.Formats) {
            return new HashSet<>(List.of(IsoChronology.INSTANCE, HijrahChronology.INSTANCE, JapaneseChronology.INSTANCE,
                MinguoChronology.INSTANCE, ThaiBuddhistChronology.INSTANCE));
        }
        throw Lookups.leftOut("a calendar other than ISO's", LocaleNeeds.Formats.class);
    }

    @Added
    private static Chronology find(String name, String complaint) {
        if (name.equals("ISO") || name.equals("iso8601")) {
            return IsoChronology.INSTANCE;
        }
        String full = name.equals("Hijrah") || name.equals("islamic") ? "islamic-umalqura" : name;
        for (Chronology calendar : getAvailableChronologies()) {
            if (full.equals(calendar.getId()) || full.equals(calendar.getCalendarType())) {
                return calendar;
            }
        }
        throw new java.time.DateTimeException(complaint + name);
    }

    static Chronology of(String name) {
        return find(name, "Unknown chronology: ");
    }

    static Chronology ofLocale(Locale locale) {
        String name = locale.getUnicodeLocaleType("ca");
        return find(name == null || name.equals("iso") ? "ISO" : name, "Unknown calendar system: ");
    }
}
