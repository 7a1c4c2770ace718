package java.util;

import jflint.Bulk;
import jflint.Original;
import jflint.Replaces;
import jflint.Varies;

/** The runtime takes the whole groups, unless they are to be coded in place. */
final class Base64_ {
    private static final int LONG = 64;

    private Base64_() {}

    @Replaces("java.util.Base64$Encoder")
    static final class Encoder {
        @Original static char[] toBase64, toBase64URL;

        @Original("encodeBlock") native void encodeShort(byte[] source, int from, int end, byte[] target, int to, boolean forUrl);

        void encodeBlock(byte[] source, int from, int end, byte[] target, int to, boolean forUrl) {
            if (end - from < LONG || source == target) {
                encodeShort(source, from, end, target, to, forUrl);
            } else {
                Bulk.encodeBase64(source, from, end, target, to, forUrl ? toBase64URL : toBase64);
            }
        }
    }

    @Replaces("java.util.Base64$Decoder")
    static final class Decoder {
        @Original static int[] fromBase64, fromBase64URL;

        /** The caller decodes whatever this leaves. */
        @Varies
        int decodeBlock(byte[] source, int from, int end, byte[] target, int to, boolean forUrl, boolean forMail) {
            return source == target ? 0 : Bulk.decodeBase64(source, from, end, target, to, forUrl ? fromBase64URL : fromBase64);
        }
    }
}
