package sun.nio.ch;

import java.io.FileDescriptor;
import java.io.IOException;
import jflint.Added;
import jflint.Before;
import jflint.C;
import jflint.Libc;
import jflint.Named;
import jflint.Original;
import jflint.Replaces;
import jflint.Since;
import jflint.Varies;

/** Mapping files. A transfer between channels is left to the JDK's copying loop. */
@Replaces("sun.nio.ch.FileChannelImpl")
@Named(value = "sun.nio.ch.UnixFileDispatcherImpl", since = 25)
final class FileChannelImpl_ {
    // The JDK's kinds of mapping.
    private static final int READ_ONLY = 0;
    private static final int PRIVATE = 2;

    @Since(25)
    @Replaces("sun.nio.ch.FileDispatcherImpl")
    static final class Transfers {
        static void init0() {}
        static long transferTo0(FileDescriptor from, long position, long count, FileDescriptor to, boolean append) { return IOStatus.UNSUPPORTED; }
        static long transferFrom0(FileDescriptor from, FileDescriptor to, long position, long count, boolean append) { return IOStatus.UNSUPPORTED; }
    }

    @Before(25) @Original FileDescriptor fd;

    @Added @C private static native long mmap(long at, long size, int protection, int flags, int file, long offset);
    @Added @C private static native int munmap(long at, long size);

    @Named(value = "allocationGranularity0", since = 25)
    static long initIDs() {
        return Libc.getpagesize();
    }

    @Varies
    static long map0(FileDescriptor file, int kind, long position, long size, boolean synchronous) throws IOException {
        long address = mmap(0, size, kind == READ_ONLY ? 1 : 3, kind == PRIVATE ? 2 : 1, Calls.number(file), position);
        if (address == -1) {
            throw new IOException("Map failed: " + Libc.lastError());
        }
        return address;
    }

    static int unmap0(long address, long size) {
        return munmap(address, size);
    }

    @Before(25) long map0(int kind, long position, long size, boolean synchronous) throws IOException { return map0(fd, kind, position, size, synchronous); }
    @Before(25) long transferTo0(FileDescriptor from, long position, long count, FileDescriptor to) { return IOStatus.UNSUPPORTED; }
    @Before(25) static int maxDirectTransferSize0() { return Integer.MAX_VALUE; }
}
