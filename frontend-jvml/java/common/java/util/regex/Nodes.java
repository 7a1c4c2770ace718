package java.util.regex;

import jflint.Added;
import jflint.Hidden;
import jflint.Inline;
import jflint.Original;
import jflint.Replaces;

/** The commonest nodes of a pattern, on a string of Latin-1. They read its bytes, and ask {@link Verdicts}. */
final class Nodes {
    private Nodes() {}

    @Inline
    static Pattern.Node after(Object node) {
        return ((Pattern.Node) node).next;
    }

    /** The nodes that have a class of characters share no other superclass. */
    @Replaces("java.util.regex.Pattern$Node")
    static class Any {
        Verdicts verdicts;
    }

    @Inline
    static Verdicts verdicts(Object node, Pattern.CharPredicate predicate) {
        Verdicts known = ((Any) node).verdicts;
        return known != null ? known : (((Any) node).verdicts = new Verdicts(predicate));
    }

    @Replaces("java.util.regex.Pattern$CharProperty")
    static class One {
        @Original Pattern.CharPredicate predicate;

        @Original("match") native boolean matchAny(Matcher matcher, int at, CharSequence text);

        @Added
        @Hidden
        @Inline
        final boolean matchBytes(Matcher matcher, int at, CharSequence text, byte[] bytes) {
            return verdicts(this, predicate).has(bytes[at]) && after(this).match(matcher, at + 1, text);
        }

        @Hidden
        boolean match(Matcher matcher, int at, CharSequence text) {
            byte[] bytes = Latin1.bytesOf(text);
            return bytes == null || at >= matcher.to ? matchAny(matcher, at, text) : matchBytes(matcher, at, text, bytes);
        }
    }

    @Replaces("java.util.regex.Pattern$BmpCharProperty")
    static final class OneUnit {
        @Original("match") native boolean matchAny(Matcher matcher, int at, CharSequence text);

        @Hidden
        boolean match(Matcher matcher, int at, CharSequence text) {
            byte[] bytes = Latin1.bytesOf(text);
            return bytes == null || at >= matcher.to ? matchAny(matcher, at, text) : ((One) (Object) this).matchBytes(matcher, at, text, bytes);
        }
    }

    @Replaces("java.util.regex.Pattern$CharPropertyGreedy")
    static class Run {
        @Original Pattern.CharPredicate predicate;
        @Original int cmin;

        @Original("match") native boolean matchAny(Matcher matcher, int at, CharSequence text);

        @Added
        @Hidden
        @Inline
        final boolean matchBytes(Matcher matcher, int at, CharSequence text, byte[] bytes) {
            int end = verdicts(this, predicate).skip(bytes, at, matcher.to);
            matcher.hitEnd |= end >= matcher.to;
            while (end - at >= cmin && !after(this).match(matcher, end, text)) {
                end--;
            }
            return end - at >= cmin;
        }

        @Hidden
        boolean match(Matcher matcher, int at, CharSequence text) {
            byte[] bytes = Latin1.bytesOf(text);
            return bytes == null ? matchAny(matcher, at, text) : matchBytes(matcher, at, text, bytes);
        }
    }

    @Replaces("java.util.regex.Pattern$BmpCharPropertyGreedy")
    static final class RunOfUnits {
        @Original("match") native boolean matchAny(Matcher matcher, int at, CharSequence text);

        @Hidden
        boolean match(Matcher matcher, int at, CharSequence text) {
            byte[] bytes = Latin1.bytesOf(text);
            return bytes == null ? matchAny(matcher, at, text) : ((Run) (Object) this).matchBytes(matcher, at, text, bytes);
        }
    }

    @Replaces("java.util.regex.Pattern$Start")
    static class Search {
        @Original int minLength;

        @Original("match") native boolean matchAny(Matcher matcher, int at, CharSequence text);

        /** The class that a match must start with, or null. */
        @Added
        private static Verdicts opening(Object first) {
            return first instanceof One one ? verdicts(one, one.predicate)
                    : first instanceof Run run && run.cmin > 0 ? verdicts(run, run.predicate) : null;
        }

        /** A look-ahead or a possessive group keeps its captures when what follows fails, and a later match reports them. */
        @Added
        private static boolean hasCaptures(Matcher matcher) {
            for (int group = matcher.parentPattern.capturingGroupCount - 1; group > 0; group--) {
                if (matcher.groups[2 * group] >= 0) {
                    return true;
                }
            }
            return false;
        }

        /**
         * Tries only where the first character fits. If the pattern starts with a run and fails, it would also fail
         * from within that run, unless it refers back to what it has matched. Gives -1 if it can do neither.
         */
        @Added
        @Hidden
        final int search(Matcher matcher, int at, CharSequence text) {
            Object first = after(this);
            while (first instanceof Pattern.GroupHead) {
                first = after(first);
            }
            byte[] bytes = Latin1.bytesOf(text);
            Verdicts opening = bytes == null || minLength < 1 ? null : opening(first);
            if (opening == null) {
                return -1;
            }
            boolean skips = first instanceof Run && !matcher.parentPattern.hasGroupRef;
            for (int last = matcher.to - minLength; at <= last; at++) {
                if (!opening.has(bytes[at])) {
                    continue;
                }
                if (after(this).match(matcher, at, text)) {
                    matcher.groups[0] = matcher.first = at;
                    matcher.groups[1] = matcher.last;
                    return 1;
                }
                at = skips && !hasCaptures(matcher) ? opening.skip(bytes, at, last) : at;
            }
            matcher.hitEnd = true;
            return 0;
        }

        @Hidden
        boolean match(Matcher matcher, int at, CharSequence text) {
            int found = search(matcher, at, text);
            return found < 0 ? matchAny(matcher, at, text) : found > 0;
        }
    }

    @Replaces("java.util.regex.Pattern$StartS")
    static final class SearchByPoints {
        @Original("match") native boolean matchAny(Matcher matcher, int at, CharSequence text);

        @Hidden
        boolean match(Matcher matcher, int at, CharSequence text) {
            int found = ((Search) (Object) this).search(matcher, at, text);
            return found < 0 ? matchAny(matcher, at, text) : found > 0;
        }
    }
}
