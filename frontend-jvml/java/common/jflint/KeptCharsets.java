package jflint;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import sun.nio.cs.UTF_32;
import sun.nio.cs.UTF_32BE;
import sun.nio.cs.UTF_32LE;

/** The charsets that a program can look up by name. */
final class KeptCharsets {
    static final Charset[] ALL = {
        StandardCharsets.UTF_8, StandardCharsets.US_ASCII, StandardCharsets.ISO_8859_1,
        StandardCharsets.UTF_16, StandardCharsets.UTF_16BE, StandardCharsets.UTF_16LE,
        new UTF_32(), new UTF_32BE(), new UTF_32LE(),
    };

    private KeptCharsets() {}
}
