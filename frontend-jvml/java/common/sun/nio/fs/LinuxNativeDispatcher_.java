package sun.nio.fs;

import jflint.Added;
import jflint.C;
import jflint.Libc;
import jflint.Machine;
import jflint.Original;
import jflint.Replaces;

/** The table of mounted file systems. */
@Replaces("sun.nio.fs.LinuxNativeDispatcher")
final class LinuxNativeDispatcher_ {
    @Replaces("sun.nio.fs.UnixMountEntry")
    static final class Mount {
        @Original byte[] name, dir, fstype, opts;
    }

    @Replaces("sun.nio.fs.UnixNativeDispatcher")
    static final class Lines {
        @Original @C static native void rewind(long stream);
        @Added @C private static native int fgetc(long stream);

        static int getlinelen(long stream) {
            int length = 0, next;
            while ((next = fgetc(stream)) >= 0 && next != '\n') {
                length++;
            }
            return next < 0 && length == 0 ? -1 : length + 1;
        }
    }

    @Added @C("setmntent") private static native long open(long path, long mode);
    @Added @C private static native long getmntent_r(long stream, long entry, long buffer, int size);
    @Original @C static native void endmntent(long stream);

    static void init() {}

    static long setmntent0(long path, long mode) throws UnixException {
        long stream = open(path, mode);
        if (stream == 0) {
            throw new UnixException(Libc.errno());
        }
        return stream;
    }

    /** {@code struct mntent} starts with these four strings. */
    static int getmntent0(long stream, Mount into, long buffer, int size) {
        long entry = Libc.allocate(40);
        boolean found = getmntent_r(stream, entry, buffer, size) != 0;
        if (found) {
            into.name = Libc.bytes(Machine.loadLong(entry));
            into.dir = Libc.bytes(Machine.loadLong(entry + 8));
            into.fstype = Libc.bytes(Machine.loadLong(entry + 16));
            into.opts = Libc.bytes(Machine.loadLong(entry + 24));
        }
        Libc.free(entry);
        return found ? 0 : -1;
    }
}
