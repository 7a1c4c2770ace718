package sun.nio.ch;

import java.io.FileDescriptor;
import java.io.IOException;
import jflint.Added;
import jflint.C;
import jflint.Descriptors;
import jflint.Libc;
import jflint.Original;
import jflint.Replaces;

@Replaces("sun.nio.ch.FileChannelImpl")
final class FileChannelImpl_ {
    // The JDK's kinds of mapping.
    private static final int READ_ONLY = 0;
    private static final int PRIVATE = 2;

    @Original FileDescriptor fd;

    @Added @C private static native long mmap(long at, long size, int protection, int flags, int file, long offset);
    @Added @C private static native int munmap(long at, long size);

    static long initIDs() {
        return Libc.getpagesize();
    }

    long map0(int kind, long position, long size, boolean synchronous) throws IOException {
        long address = mmap(0, size, kind == READ_ONLY ? 1 : 3, kind == PRIVATE ? 2 : 1, Descriptors.of(fd).fd, position);
        if (address == -1) {
            throw new IOException("Map failed: " + Libc.lastError());
        }
        return address;
    }

    static int unmap0(long address, long size) {
        return munmap(address, size);
    }

    long transferTo0(FileDescriptor from, long position, long count, FileDescriptor to) {
        return IOStatus.UNSUPPORTED;
    }

    static int maxDirectTransferSize0() {
        return Integer.MAX_VALUE;
    }
}
