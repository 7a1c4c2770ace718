package java.time.chrono;

import java.util.Locale;
import jflint.Replaces;
import jflint.Vm;

/** Only the ISO calendar can be looked up by name. */
@Replaces("java.time.chrono.AbstractChronology")
final class AbstractChronology_ {
    static Chronology of(String name) {
        if (!name.equals("ISO") && !name.equals("iso8601")) {
            throw Vm.unsupported("looking up the " + name + " calendar");
        }
        return IsoChronology.INSTANCE;
    }

    static Chronology ofLocale(Locale locale) {
        String name = locale.getUnicodeLocaleType("ca");
        return of(name == null || name.equals("iso") ? "ISO" : name);
    }

    static java.util.Set<Chronology> getAvailableChronologies() {
        return new java.util.HashSet<>(java.util.List.of(IsoChronology.INSTANCE));
    }
}
