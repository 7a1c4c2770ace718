package sun.nio.fs;

import jflint.Added;
import jflint.Before;
import jflint.Build;
import jflint.C;
import jflint.Descriptors;
import jflint.Libc;
import jflint.Machine;
import jflint.Named;
import jflint.Original;
import jflint.Posix;
import jflint.Replaces;
import jflint.Since;
import jflint.Stat;

@Replaces("sun.nio.fs.UnixNativeDispatcher")
final class UnixNativeDispatcher_ {
    @Added @C private static native int fchmodat(int folder, long path, int mode, int flags);
    @Added @C private static native long getpwnam(long name);
    @Added @C private static native long getgrnam(long name);

    /** There are extended attributes. JDK 17 also asks for futimes, futimens and lutimes. */
    static int init() {
        return Build.release() < 25 ? 1 << 2 | 1 << 3 | 1 << 4 | 1 << 5 : 1 << 3;
    }

    @Added
    static int checked(long result) throws UnixException {
        if (result < 0) {
            throw new UnixException(Libc.errno());
        }
        return (int) result;
    }

    @Added
    private static byte[] checked(byte[] result) throws UnixException {
        checked(result == null ? -1 : 0);
        return result;
    }

    /** The name is the first field of a user's or a group's entry. */
    @Added
    private static byte[] nameIn(long entry) throws UnixException {
        if (entry == 0) {
            throw new UnixException(UnixConstants.ENOENT);
        }
        return Libc.bytes(Machine.loadLong(entry));
    }

    static byte[] getcwd() throws UnixException { return checked(Posix.take(Posix.getcwd(0, 0))); }
    static int dup(int descriptor) throws UnixException { return checked(Posix.dup(descriptor)); }
    static int open0(long path, int flags, int mode) throws UnixException { return checked(Descriptors.open(path, flags, mode)); }
    static void close0(int descriptor) { Descriptors.close(descriptor); }
    static void link0(long existing, long path) throws UnixException { checked(Posix.link(existing, path)); }
    static void unlink0(long path) throws UnixException { checked(Posix.unlink(path)); }
    static void rename0(long from, long to) throws UnixException { checked(Posix.rename(from, to)); }
    static void mkdir0(long path, int mode) throws UnixException { checked(Posix.mkdir(path, mode)); }
    static void rmdir0(long path) throws UnixException { checked(Posix.rmdir(path)); }
    static byte[] readlink0(long path) throws UnixException { return checked(Posix.linkTarget(path)); }
    static byte[] realpath0(long path) throws UnixException { return checked(Posix.take(Posix.realpath(path, 0))); }
    static void symlink0(long target, long path) throws UnixException { checked(Posix.symlink(target, path)); }
    static void chown0(long path, int user, int group) throws UnixException { checked(Posix.chown(path, user, group)); }
    static void lchown0(long path, int user, int group) throws UnixException { checked(Posix.lchown(path, user, group)); }
    static void fchown(int file, int user, int group) throws UnixException { checked(Posix.fchown(file, user, group)); }
    static void chmod0(long path, int mode) throws UnixException { checked(Posix.chmod(path, mode)); }
    static void fchmod(int file, int mode) throws UnixException { checked(Posix.fchmod(file, mode)); }
    static void closedir(long folder) throws UnixException { checked(Posix.closedir(folder)); }
    static byte[] readdir(long folder) { return Posix.nextEntry(folder); }
    static int read(int file, long buffer, int size) throws UnixException { return checked(Descriptors.read(file, buffer, size)); }
    static int write(int file, long buffer, int size) throws UnixException { return checked(Descriptors.write(file, buffer, size)); }
    @Before(25) static void access0(long path, int mode) throws UnixException { checked(Posix.access(path, mode)); }
    @Before(25) static boolean exists0(long path) { return Posix.access(path, 0) == 0; }
    static byte[] getpwuid(int user) throws UnixException { return nameIn(Posix.getpwuid(user)); }
    static byte[] getgrgid(int group) throws UnixException { return nameIn(Posix.getgrgid(group)); }
    static byte[] strerror(int error) { return Libc.bytes(Libc.strerror(error)); }

    static long opendir0(long path) throws UnixException {
        long folder = Posix.opendir(path);
        checked(folder == 0 ? -1 : 0);
        return folder;
    }

    @Before(25)
    static void utimes0(long path, long accessed, long modified) throws UnixException {
        checked(Posix.setTimes(-1, path, accessed * 1000, modified * 1000, 0));
    }

    @Before(25)
    static void lutimes0(long path, long accessed, long modified) throws UnixException {
        checked(Posix.setTimes(-1, path, accessed * 1000, modified * 1000, Stat.NO_FOLLOW));
    }

    @Before(25)
    static void futimes(int file, long accessed, long modified) throws UnixException {
        futimens(file, accessed * 1000, modified * 1000);
    }

    static void futimens(int file, long accessed, long modified) throws UnixException {
        checked(Posix.setTimes(file, 0, accessed, modified, 0));
    }

    @Before(25)
    static int stat1(long path) {
        return new Stat(Stat.WORKING_FOLDER, path, 0).mode;
    }

    @Before(25)
    static void stat0(long path, Attributes into) throws UnixException {
        into.fill(new Stat(Stat.WORKING_FOLDER, path, 0));
    }

    static void lstat0(long path, Attributes into) throws UnixException {
        into.fill(new Stat(Stat.WORKING_FOLDER, path, Stat.NO_FOLLOW));
    }

    static void fstat(int file, Attributes into) throws UnixException {
        into.fill(Stat.of(file));
    }

    @Since(25)
    @Named("stat0")
    static int statOrError(long path, Attributes into) throws UnixException {
        Stat stat = new Stat(Stat.WORKING_FOLDER, path, 0);
        if (stat.error == 0) {
            into.fill(stat);
        }
        return stat.error;
    }

    @Since(25)
    @Named("access0")
    static int accessOrError(long path, int mode) {
        return Posix.access(path, mode) == 0 ? 0 : Libc.errno();
    }

    @Since(25)
    static void utimensat0(int folder, long path, long accessed, long modified, int flags) throws UnixException {
        checked(Posix.setTimes(-1, path, accessed, modified, flags));
    }

    @Since(25) static void fchmodat0(int folder, long path, int mode, int flags) throws UnixException { checked(fchmodat(folder, path, mode, flags)); }
    @Since(25) static boolean fchmodatNoFollowSupported0() { return true; }

    @Added
    static void copy(int to, int from, long buffer, int size) throws UnixException {
        for (int count; (count = read(from, buffer, size)) > 0; ) {
            for (int done = 0; done < count; ) {
                done += write(to, buffer + done, count - done);
            }
        }
    }

    /** The number follows two pointers in a user's or a group's entry. */
    @Added
    private static int numberIn(long entry) {
        return entry == 0 ? -1 : Machine.loadInt(entry + 16);
    }

    static int getpwnam0(long name) { return numberIn(getpwnam(name)); }
    static int getgrnam0(long name) { return numberIn(getgrnam(name)); }

    static void statvfs0(long path, StoreAttributes into) throws UnixException {
        Posix.Space space = Posix.space(path);
        checked(space == null ? -1 : 0);
        into.f_frsize = space.unit();
        into.f_blocks = space.total();
        into.f_bfree = space.free();
        into.f_bavail = space.usable();
    }

    @Replaces("sun.nio.fs.UnixFileStoreAttributes")
    static final class StoreAttributes {
        @Original long f_frsize, f_blocks, f_bfree, f_bavail;
    }

    @Replaces("sun.nio.fs.UnixFileAttributes")
    static final class Attributes {
        private static final long SECOND = 1_000_000_000;

        @Original int st_mode, st_nlink, st_uid, st_gid;
        @Original long st_ino, st_dev, st_rdev, st_size;
        @Original long st_atime_sec, st_atime_nsec, st_mtime_sec, st_mtime_nsec, st_ctime_sec, st_ctime_nsec;

        @Added
        void fill(Stat stat) throws UnixException {
            if (stat.error != 0) {
                throw new UnixException(stat.error);
            }
            st_mode = stat.mode;
            st_nlink = stat.links;
            st_uid = stat.user;
            st_gid = stat.group;
            st_ino = stat.inode;
            st_dev = stat.device;
            st_rdev = stat.specialDevice;
            st_size = stat.size;
            st_atime_sec = Math.floorDiv(stat.accessed, SECOND);
            st_atime_nsec = Math.floorMod(stat.accessed, SECOND);
            st_mtime_sec = Math.floorDiv(stat.modified, SECOND);
            st_mtime_nsec = Math.floorMod(stat.modified, SECOND);
            st_ctime_sec = Math.floorDiv(stat.changed, SECOND);
            st_ctime_nsec = Math.floorMod(stat.changed, SECOND);
        }
    }
}
