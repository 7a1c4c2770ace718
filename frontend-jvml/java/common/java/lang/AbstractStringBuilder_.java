package java.lang;

import jflint.Bulk;
import jflint.Copies;
import jflint.Hidden;
import jflint.Machine;
import jflint.Original;
import jflint.Rare;
import jflint.Replaces;

/** Appending Latin-1 text where there is room calls nothing, or only to copy. */
@Replaces("java.lang.AbstractStringBuilder")
final class AbstractStringBuilder_ {
    @Original byte[] value;
    @Original byte coder;
    @Original int count;

    @Original("append") @Rare native AbstractStringBuilder appendAny(char character);
    @Original("append") @Rare native AbstractStringBuilder appendAny(String text);
    @Original("append") @Rare native AbstractStringBuilder appendAny(long number);
    @Original("append") native AbstractStringBuilder appendAny(CharSequence text, int from, int end);
    @Original("append") native AbstractStringBuilder appendAny(char[] characters, int from, int length);

    @Hidden
    AbstractStringBuilder append(char character) {
        byte[] bytes = value;
        int at = count;
        if ((coder | character >>> 8) == 0 && at >= 0 && at < bytes.length) {
            bytes[at] = (byte) character;
            count = at + 1;
        } else {
            appendAny(character);
        }
        return (AbstractStringBuilder) (Object) this;
    }

    @Hidden
    AbstractStringBuilder append(String text) {
        byte[] bytes = value, more;
        int at = count;
        if (text != null && (coder | text.coder()) == String.LATIN1 && (more = text.value()).length <= bytes.length - at) {
            count = at + more.length;
            if (more.length == 1) {
                bytes[at] = more[0];
            } else {
                Machine.copy(more, 0, bytes, at, more.length);
            }
        } else {
            appendAny(text);
        }
        return (AbstractStringBuilder) (Object) this;
    }

    @Hidden
    AbstractStringBuilder append(char[] characters, int from, int length) {
        if (coder == String.LATIN1 && characters != null && Copies.fits(from, characters.length, count, value.length, length)
                && Bulk.narrow(characters, from, value, count, length, 0xff) == length) {
            count += length;
            return (AbstractStringBuilder) (Object) this;
        }
        return appendAny(characters, from, length);
    }

    @Hidden
    AbstractStringBuilder append(CharSequence text, int from, int end) {
        byte[] bytes = value, more = Latin1.bytesOf(text);
        int at = count;
        if (more != null && coder == String.LATIN1 && from <= end && Copies.fits(from, more.length, at, bytes.length, end - from)) {
            count = at + end - from;
            Machine.copy(more, from, bytes, at, end - from);
            return (AbstractStringBuilder) (Object) this;
        }
        return appendAny(text, from, end);
    }

    @Hidden
    AbstractStringBuilder append(int number) {
        return append((long) number);
    }

    @Hidden
    AbstractStringBuilder append(long number) {
        int at = count, size = Decimals.size(number);
        if (coder == String.LATIN1 && size <= value.length - at) {
            count = at + size;
            Bulk.putDecimal(value, at, number, size);
        } else {
            appendAny(number);
        }
        return (AbstractStringBuilder) (Object) this;
    }
}
