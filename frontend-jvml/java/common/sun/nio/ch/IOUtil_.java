package sun.nio.ch;

import java.io.FileDescriptor;
import jflint.Descriptors;
import jflint.Original;
import jflint.Replaces;
import jflint.Stat;
import jflint.Varies;

@Replaces("sun.nio.ch.IOUtil")
final class IOUtil_ {
    @Replaces("sun.nio.ch.NativeThread")
    static final class NativeThreads {
        static void init() {}

        /** This says that a blocked thread cannot be signalled. */
        static long current() {
            return -1;
        }

        static void signal(long thread) {}

        @Varies
        static boolean supportPendingSignals0() {
            return false;
        }
    }

    @Replaces("sun.nio.ch.FileKey")
    static final class Key {
        @Original long st_dev, st_ino;

        void init(FileDescriptor file) {
            Stat stat = Stat.of(fdVal(file));
            st_dev = stat.device;
            st_ino = stat.inode;
        }
    }

    static int fdVal(FileDescriptor file) {
        return Descriptors.of(file).fd;
    }

    static void setfdVal(FileDescriptor file, int number) {
        Descriptors.of(file).fd = number;
    }

    static int iovMax() {
        return 1024;
    }
}
