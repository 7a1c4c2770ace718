package java.lang;

import jflint.InternedStrings;
import jflint.Machine;
import jflint.NoInline;
import jflint.Original;
import jflint.Replaces;
import jflint.Simplified;

@Replaces("java.lang.String")
final class String_ {
    @Original byte[] value;
    @Original byte coder;
    @Original int hash;

    @Original("hashCode") @NoInline native int findHash();
    @Original("startsWith") @NoInline native boolean startsWithAny(String prefix, int at);
    @Original @Simplified("jflint.Messages") static native String format(String format, Object... arguments);

    String intern() {
        return InternedStrings.intern((String) (Object) this);
    }

    @Override
    public int hashCode() {
        int known = hash;
        if (known != 0) {
            return known;
        }
        Machine.rarely();
        return findHash();
    }

    boolean startsWith(String prefix, int at) {
        byte[] own = value, other = prefix.value();
        if ((coder | prefix.coder()) != String.LATIN1) {
            Machine.rarely();
            return startsWithAny(prefix, at);
        }
        return at >= 0 && at <= own.length - other.length && (other.length == 0
                || own[at] == other[0] && Machine.mismatch(own, at, other, 0, other.length) == other.length);
    }
}
