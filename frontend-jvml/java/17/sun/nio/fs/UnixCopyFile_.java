package sun.nio.fs;

import jflint.Libc;
import jflint.Replaces;

@Replaces("sun.nio.fs.UnixCopyFile")
final class UnixCopyFile_ {
    static void transfer(int to, int from, long cancellation) throws UnixException {
        int size = 1 << 16;
        long buffer = Libc.allocate(size);
        try {
            UnixNativeDispatcher_.copy(to, from, buffer, size);
        } finally {
            Libc.free(buffer);
        }
    }
}
