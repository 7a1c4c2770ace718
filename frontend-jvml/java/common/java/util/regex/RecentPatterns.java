package java.util.regex;

import jflint.Original;
import jflint.Replaces;
import jflint.Simplified;

/** Spares {@code String.split}, {@code matches} and the like from compiling their patterns each time. */
public final class RecentPatterns {
    @Replaces("java.util.regex.Pattern")
    static final class Compiled {
        @Original @Simplified("java.util.regex.RecentPatterns") static native Pattern compile(String source);
    }

    /** A longer pattern may hold much memory. */
    private static final int LONGEST = 200;

    /** Threads may race to replace an entry. */
    private static final Pattern[] RECENT = new Pattern[64];

    private RecentPatterns() {}

    public static Pattern compile(String source) {
        if (source == null || source.length() > LONGEST) {
            return Pattern.compile(source);
        }
        int index = source.hashCode() * 0x9e3779b9 >>> 26;
        Pattern known = RECENT[index];
        return known != null && known.pattern().equals(source) ? known : (RECENT[index] = Pattern.compile(source));
    }
}
