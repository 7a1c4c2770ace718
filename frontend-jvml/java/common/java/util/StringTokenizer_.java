package java.util;

import jflint.Added;
import jflint.Hidden;
import jflint.Inline;
import jflint.Original;
import jflint.Replaces;

/** The usual delimiters have codes below 64, so a set of them fits a word. */
@Replaces("java.util.StringTokenizer")
final class StringTokenizer_ {
    @Original String str;
    @Original String delimiters;
    @Original boolean retDelims;
    /** Zero if they do not fit, or are tokens themselves. */
    private long delimiterSet;

    @Original("setMaxDelimCodePoint") native void prepare();
    @Original("skipDelimiters") native int skipAny(int at);
    @Original("scanToken") native int scanAny(int at);

    void setMaxDelimCodePoint() {
        prepare();
        long set = 0;
        int all = 0;
        for (int index = delimiters == null || retDelims ? 0 : delimiters.length(); index > 0; index--) {
            char delimiter = delimiters.charAt(index - 1);
            set |= 1L << delimiter;
            all |= delimiter;
        }
        delimiterSet = all < Long.SIZE ? set : 0;
    }

    @Added
    @Inline
    private int endOfRun(byte[] bytes, int at, boolean ofDelimiters) {
        while (at < bytes.length && ((bytes[at] & 0xff) < Long.SIZE && (delimiterSet >>> bytes[at] & 1) != 0) == ofDelimiters) {
            at++;
        }
        return at;
    }

    @Hidden
    int skipDelimiters(int at) {
        byte[] bytes = Latin1.bytesOf(str);
        return bytes == null || delimiterSet == 0 ? skipAny(at) : endOfRun(bytes, at, true);
    }

    @Hidden
    int scanToken(int at) {
        byte[] bytes = Latin1.bytesOf(str);
        return bytes == null || delimiterSet == 0 ? scanAny(at) : endOfRun(bytes, at, false);
    }
}
