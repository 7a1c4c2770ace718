package java.util;

import java.nio.charset.StandardCharsets;
import jflint.Libc;
import jflint.Posix;
import jflint.Replaces;

@Replaces("java.util.TimeZone")
final class TimeZone_ {
    /** The variable TZ, or else the zone that /etc/localtime links to. */
    static String getSystemTimeZoneID(String home) {
        String zone = System.getenv("TZ");
        if (zone == null || zone.isEmpty()) {
            long path = Libc.copy("/etc/localtime");
            byte[] target = Posix.linkTarget(path);
            Libc.free(path);
            zone = target == null ? "GMT" : new String(target, StandardCharsets.ISO_8859_1);
        }
        for (String mark : new String[] {":", "zoneinfo/", "posix/"}) {
            zone = zone.startsWith(mark) || mark.length() > 1 && zone.contains(mark) ? zone.substring(zone.indexOf(mark) + mark.length()) : zone;
        }
        return zone;
    }

    static String getSystemGMTOffsetID() {
        return null;
    }
}
