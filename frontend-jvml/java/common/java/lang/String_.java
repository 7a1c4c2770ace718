package java.lang;

import jflint.Hidden;
import jflint.InternedStrings;
import jflint.Machine;
import jflint.Original;
import jflint.Rare;
import jflint.Replaces;
import jflint.Simplified;

@Replaces("java.lang.String")
final class String_ {
    @Original byte[] value;
    @Original byte coder;
    @Original int hash;

    @Original("hashCode") @Rare native int findHash();
    @Original("startsWith") @Rare native boolean startsWithAny(String prefix, int at);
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
        return findHash();
    }

    @Hidden
    boolean startsWith(String prefix, int at) {
        if (prefix == null || (coder | prefix.coder()) != String.LATIN1) {
            return startsWithAny(prefix, at);
        }
        byte[] own = value, other = prefix.value();
        return at >= 0 && at <= own.length - other.length && (other.length == 0
                || own[at] == other[0] && Machine.mismatch(own, at, other, 0, other.length) == other.length);
    }
}
