package sun.util.calendar;

import java.io.DataInputStream;
import jflint.Original;
import jflint.Replaces;
import jflint.ZoneRules;

@Replaces("sun.util.calendar.ZoneInfoFile")
final class ZoneInfoFile_ {
    @Replaces("sun.util.calendar.ZoneInfoFile$1")
    static final class Loader {
        Void run() {
            load(ZoneRules.open());
            return null;
        }
    }

    @Original static native void load(DataInputStream rules);
}
