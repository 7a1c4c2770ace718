package jflint;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;

/** The rules of time zones, which are those of the build's JDK. */
public final class ZoneRules {
    private ZoneRules() {}

    public static DataInputStream open() {
        return new DataInputStream(new ByteArrayInputStream(Build.jdkFile("lib/tzdb.dat")));
    }
}
