package java.lang;

import jflint.InternedStrings;
import jflint.Original;
import jflint.Replaces;
import jflint.Simplified;

@Replaces("java.lang.String")
final class String_ {
    @Original @Simplified("jflint.Messages") static native String format(String format, Object... arguments);

    String intern() {
        return InternedStrings.intern((String) (Object) this);
    }
}
