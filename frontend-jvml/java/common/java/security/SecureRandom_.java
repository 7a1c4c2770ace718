package java.security;

import jflint.C;
import jflint.Libc;
import jflint.Machine;
import jflint.Original;
import jflint.Replaces;

/** Every generator but SHA1PRNG is the kernel's, whatever seed it is given. */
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

    @Replaces(value = "sun.security.provider.SeedGenerator", initializer = false)
    static final class Seeds {
        static void generateSeed(byte[] seed) {
            new SecureRandom().nextBytes(seed);
        }

        static byte[] getSystemEntropy() {
            return new SecureRandom().generateSeed(20);
        }
    }

    @Replaces("sun.security.provider.SecureRandom")
    static final class Repeatable {
        @Original MessageDigest digest;

        void init(byte[] seed) throws NoSuchAlgorithmException {
            digest = MessageDigest.getInstance("SHA");
            if (seed != null) {
                ((sun.security.provider.SecureRandom) (Object) this).engineSetSeed(seed);
            }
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
        if (algorithm.equalsIgnoreCase("SHA1PRNG")) {
            SecureRandom_ repeatable = (SecureRandom_) (Object) new SecureRandom();
            repeatable.secureRandomSpi = new sun.security.provider.SecureRandom();
            repeatable.algorithm = algorithm;
            return (SecureRandom) (Object) repeatable;
        } else if (!algorithm.startsWith("NativePRNG")) {
            throw new NoSuchAlgorithmException("jflint does not support the SecureRandom algorithm " + algorithm);
        }
        return new SecureRandom();
    }
}
