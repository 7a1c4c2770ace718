package sun.security.provider;

import jflint.Bulk;
import jflint.Original;
import jflint.Replaces;

/** Leaves each block of SHA to the runtime, which has the processor's instructions for it. */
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
}
