package sun.text;

import jflint.Build;
import jflint.Replaces;

@Replaces("sun.text.Normalizer")
final class Normalizer_ {
    static int getCombiningClass(int point) {
        String runs = Build.jdkFacts("CombiningClasses");
        int found = 0;
        for (int at = 0; at < runs.length() && runs.codePointAt(at) <= point; at++) {
            at += Character.charCount(runs.codePointAt(at));
            found = runs.charAt(at);
        }
        return found;
    }
}
