package jflint;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.SortedMap;
import java.util.TreeMap;

/** A list of the charsets, beyond the standard six, that the build has kept. The compiler writes the subclasses. */
public abstract class KeptCharsets {
    static KeptCharsets first;
    /** That code sets this tells the build that the program looks charsets up. */
    private static boolean looksUp;

    KeptCharsets next;
    /** In lower case, each between spaces. */
    String names;
    private Charset made;

    public abstract Charset make();

    private static Charset[] standard() {
        looksUp = true;
        return new Charset[] {StandardCharsets.UTF_8, StandardCharsets.US_ASCII, StandardCharsets.ISO_8859_1,
            StandardCharsets.UTF_16, StandardCharsets.UTF_16BE, StandardCharsets.UTF_16LE};
    }

    private synchronized Charset get() {
        return made != null ? made : (made = make());
    }

    private static String key(String name) {
        char[] letters = name.toCharArray();
        for (int i = 0; i < letters.length; i++) {
            letters[i] |= (char) (letters[i] >= 'A' && letters[i] <= 'Z' ? 0x20 : 0);
        }
        return " " + new String(letters) + " ";
    }

    /** Null unless it is in the list. */
    Charset find(String name) {
        String key = key(name);
        KeptCharsets entry = this;
        while (entry != null && !entry.names.contains(key)) {
            entry = entry.next;
        }
        return entry == null ? null : entry.get();
    }

    /** Null if the JDK has no such charset. */
    static Charset lookUp(String name) {
        Charset found = Charsets.find(name, standard());
        if (found != null || first != null && (found = first.find(name)) != null) {
            return found;
        }
        String all = Build.jdkFacts("Charsets");
        int line = all.lastIndexOf('\n', all.indexOf(key(name))) + 1;
        if (all.contains(key(name))) {
            throw new UnsatisfiedLinkError("the charset " + name + " is not in this executable; build it with --include '"
                + all.substring(line, all.indexOf('\t', line)) + "'");
        }
        return null;
    }

    static SortedMap<String, Charset> all() {
        TreeMap<String, Charset> all = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (Charset charset : standard()) {
            all.put(charset.name(), charset);
        }
        for (KeptCharsets entry = first; entry != null; entry = entry.next) {
            all.put(entry.get().name(), entry.get());
        }
        return all;
    }
}
