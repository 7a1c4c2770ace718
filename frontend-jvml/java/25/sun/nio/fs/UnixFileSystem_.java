package sun.nio.fs;

import jflint.C;
import jflint.Original;
import jflint.Replaces;

@Replaces("sun.nio.fs.UnixFileSystem")
final class UnixFileSystem_ {
    @Replaces("sun.nio.fs.LinuxNativeDispatcher")
    static final class Linux {
        @Original @C static native int posix_fadvise(int file, long offset, long length, int advice);

        static int directCopy0(int to, int from, long cancellation) {
            return sun.nio.ch.IOStatus.UNSUPPORTED;
        }
    }

    static void bufferedCopy0(int to, int from, long buffer, int size, long cancellation) throws UnixException {
        UnixNativeDispatcher_.copy(to, from, buffer, size);
    }
}
