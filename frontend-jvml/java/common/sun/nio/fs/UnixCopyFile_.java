package sun.nio.fs;

import jflint.Libc;
import jflint.Replaces;

@Replaces("sun.nio.fs.UnixCopyFile")
final class UnixCopyFile_ {
    static void transfer(int to, int from, long cancellation) throws UnixException {
        int size = 1 << 16;
        long buffer = Libc.allocate(size);
        try {
            for (int count; (count = UnixNativeDispatcher.read(from, buffer, size)) > 0; ) {
                for (int done = 0; done < count; ) {
                    done += UnixNativeDispatcher.write(to, buffer + done, count - done);
                }
            }
        } finally {
            Libc.free(buffer);
        }
    }
}
