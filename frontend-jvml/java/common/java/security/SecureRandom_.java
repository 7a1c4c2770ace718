package java.security;

import jflint.C;
import jflint.Libc;
import jflint.Machine;
import jflint.Original;
import jflint.Replaces;

/** Every generator is the kernel's, whatever seed it is given. */
@Replaces(value = "java.security.SecureRandom", initializer = false)
final class SecureRandom_ {
    private static final class Kernel extends SecureRandomSpi {
        @C private static native long getrandom(long buffer, long size, int flags);

        @Override
        protected void engineSetSeed(byte[] seed) {}

        @Override
        protected void engineNextBytes(byte[] bytes) {
            long buffer = Libc.allocate(bytes.length);
            for (long filled = 0, count; filled < bytes.length; filled += Math.max(count, 0)) {
                count = getrandom(buffer + filled, bytes.length - filled, 0);
                if (count < 0 && Libc.errno() != Libc.EINTR) {
                    throw new InternalError("getrandom: " + Libc.lastError());
                }
            }
            Machine.fromRaw(bytes, 0, buffer, bytes.length);
            Libc.free(buffer);
        }

        @Override
        protected byte[] engineGenerateSeed(int size) {
            byte[] seed = new byte[size];
            engineNextBytes(seed);
            return seed;
        }
    }

    @Original SecureRandomSpi secureRandomSpi;
    @Original String algorithm;

    void getDefaultPRNG(boolean seeded, byte[] seed) {
        secureRandomSpi = new Kernel();
        algorithm = "NativePRNG";
    }

    boolean getThreadSafe() {
        return true;
    }

    static SecureRandom getInstanceStrong() {
        return new SecureRandom();
    }

    static SecureRandom getInstance(String algorithm) throws NoSuchAlgorithmException {
        if (!algorithm.startsWith("NativePRNG")) {
            throw new NoSuchAlgorithmException("jflint does not support the SecureRandom algorithm " + algorithm);
        }
        return new SecureRandom();
    }
}
