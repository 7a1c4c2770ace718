package sun.util.calendar;

import java.io.DataInputStream;
import jflint.Before;
import jflint.Original;
import jflint.Replaces;
import jflint.Since;
import jflint.ZoneRules;

@Replaces("sun.util.calendar.ZoneInfoFile")
final class ZoneInfoFile_ {
    @Before(25)
    @Replaces("sun.util.calendar.ZoneInfoFile$1")
    static final class Loader {
        Void run() {
            load(ZoneRules.open());
            return null;
        }
    }

    @Original static native void load(DataInputStream rules);

    @Since(25)
    static void loadTZDB() {
        load(ZoneRules.open());
    }
}
