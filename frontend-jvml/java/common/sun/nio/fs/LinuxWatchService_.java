package sun.nio.fs;

import jflint.Added;
import jflint.C;
import jflint.Libc;
import jflint.Replaces;
import jflint.Scratch;
import sun.nio.ch.Calls;

@Replaces("sun.nio.fs.LinuxWatchService")
final class LinuxWatchService_ {
    @Added @C private static native int inotify_init();
    @Added @C private static native int inotify_add_watch(int service, long path, int mask);
    @Added @C private static native int inotify_rm_watch(int service, int watch);
    @Added @C private static native int socketpair(int family, int type, int protocol, long pair);

    // The layout of struct inotify_event.
    static int eventSize() { return 16; }
    static int[] eventOffsets() { return new int[] {0, 4, 8, 12, 16}; }

    static int inotifyInit() throws UnixException { return checked(inotify_init()); }
    static int inotifyAddWatch(int service, long path, int mask) throws UnixException { return checked(inotify_add_watch(service, path, mask)); }
    static void inotifyRmWatch(int service, int watch) throws UnixException { checked(inotify_rm_watch(service, watch)); }
    static void configureBlocking(int file, boolean blocking) throws UnixException { checked(Calls.setBlocking(file, blocking)); }

    @Added
    private static int checked(int result) throws UnixException {
        return UnixNativeDispatcher_.checked(result);
    }

    static void socketpair(int[] into) throws UnixException {
        try (Scratch pair = new Scratch(8)) {
            checked(socketpair(Calls.AF_UNIX, Calls.SOCK_STREAM, 0, pair.address));
            into[0] = pair.getInt(0);
            into[1] = pair.getInt(4);
        }
    }

    static int poll(int first, int second) throws UnixException {
        try (Scratch files = new Scratch(16)) {
            files.put(0, first).put(4, Calls.POLLIN).put(8, second).put(12, Calls.POLLIN);
            int ready = Calls.poll(files.address, 2, -1);
            return ready < 0 && Libc.errno() == Libc.EINTR ? 0 : checked(ready);
        }
    }
}
