package sun.security.provider;

import jflint.Bulk;
import jflint.Inline;
import jflint.Original;
import jflint.Replaces;

/** Compressing a block of a message. The runtime does it for SHA, with the processor's instructions. */
final class Compressions {
    private Compressions() {}

    @Replaces("sun.security.provider.SHA")
    static final class One {
        @Original int[] state;

        @Original("implCompress0") native void compressSlowly(byte[] bytes, int at);

        void implCompress0(byte[] bytes, int at) {
            if (!Bulk.sha1(state, bytes, at)) {
                compressSlowly(bytes, at);
            }
        }
    }

    @Replaces("sun.security.provider.SHA2")
    static final class Two {
        @Original static int[] ROUND_CONSTS;
        @Original int[] state;

        @Original("implCompress0") native void compressSlowly(byte[] bytes, int at);

        void implCompress0(byte[] bytes, int at) {
            if (!Bulk.sha256(state, bytes, at, ROUND_CONSTS)) {
                compressSlowly(bytes, at);
            }
        }
    }

    @Replaces("sun.security.provider.SHA5")
    static final class Wide {
        @Original static long[] ROUND_CONSTS;
        @Original long[] state;

        void implCompress0(byte[] bytes, int at) {
            Bulk.sha512(state, bytes, at, ROUND_CONSTS);
        }
    }

    /** A block takes 64 of these steps, which is more than the optimiser would inline. */
    @Replaces("sun.security.provider.MD5")
    static final class Steps {
        @Original @Inline static native int FF(int a, int b, int c, int d, int word, int shift, int constant);
        @Original @Inline static native int GG(int a, int b, int c, int d, int word, int shift, int constant);
        @Original @Inline static native int HH(int a, int b, int c, int d, int word, int shift, int constant);
        @Original @Inline static native int II(int a, int b, int c, int d, int word, int shift, int constant);
    }
}
