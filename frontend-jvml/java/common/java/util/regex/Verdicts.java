package java.util.regex;

import jflint.Inline;
import jflint.Rare;

/** Which characters of Latin-1 are in a class. Its predicate is asked once for each; threads may race to do so. */
final class Verdicts {
    private static final byte IN = 1, OUT = -1;

    private final Pattern.CharPredicate predicate;
    private final byte[] known = new byte[256];

    @Rare
    Verdicts(Pattern.CharPredicate predicate) {
        this.predicate = predicate;
    }

    @Inline
    boolean has(byte character) {
        int verdict = known[character & 0xff];
        return verdict > 0 || verdict == 0 && ask(character & 0xff);
    }

    @Rare
    private boolean ask(int character) {
        return (known[character] = predicate.is(character) ? IN : OUT) == IN;
    }

    /** Where the run of characters that are in the class ends. */
    @Inline
    int skip(byte[] text, int from, int to) {
        while (from < to && has(text[from])) {
            from++;
        }
        return from;
    }
}
