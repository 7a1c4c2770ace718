package jflint;

/** The system calls on files that {@code java.io} and {@code java.nio} share. Paths are C strings. */
public final class Posix {
    public static final int EAGAIN = 11;
    public static final int EACCES = 13;
    public static final int EEXIST = 17;
    private static final int PATH_MAX = 4096;
    /** Where the name starts in {@code struct dirent}. */
    private static final int ENTRY_NAME = 19;

    private Posix() {}

    @C public static native int access(long path, int mode);
    @C public static native int chmod(long path, int mode);
    @C public static native int fchmod(int descriptor, int mode);
    @C public static native int chown(long path, int user, int group);
    @C public static native int lchown(long path, int user, int group);
    @C public static native int fchown(int descriptor, int user, int group);
    @C public static native int dup(int descriptor);
    @C public static native int link(long existing, long path);
    @C public static native int symlink(long target, long path);
    @C public static native int mkdir(long path, int mode);
    @C public static native int rmdir(long path);
    @C public static native int unlink(long path);
    @C public static native int remove(long path);
    @C public static native int rename(long from, long to);
    @C public static native long opendir(long path);
    @C public static native int closedir(long folder);
    @C public static native long getcwd(long buffer, long size);
    @C public static native long realpath(long path, long buffer);
    @C public static native long getpwuid(int user);
    @C public static native long getgrgid(int group);
    @C private static native int statvfs(long path, long buffer);
    @C private static native long readdir(long folder);
    @C private static native long readlink(long path, long buffer, long size);
    @C private static native int utimensat(int folder, long path, long times, int flags);
    @C private static native int futimens(int descriptor, long times);

    /** The next name in an open folder, or null. */
    public static byte[] nextEntry(long folder) {
        long entry = readdir(folder);
        return entry == 0 ? null : Libc.bytes(entry + ENTRY_NAME);
    }

    /** Null if it fails. */
    public static byte[] linkTarget(long path) {
        long buffer = Libc.allocate(PATH_MAX);
        long length = readlink(path, buffer, PATH_MAX);
        byte[] target = length < 0 ? null : Libc.bytes(buffer, (int) length);
        Libc.free(buffer);
        return target;
    }

    /** The bytes of a string that C has allocated, which is freed; null for null. */
    public static byte[] take(long string) {
        byte[] bytes = string == 0 ? null : Libc.bytes(string);
        Libc.free(string);
        return bytes;
    }

    /** Sets the times, in nanoseconds, of a path or, if that is zero, of a descriptor. */
    public static int setTimes(int descriptor, long path, long accessed, long modified, int flags) {
        long times = Libc.allocate(32);
        Machine.store(times, Math.floorDiv(accessed, 1_000_000_000L));
        Machine.store(times + 8, Math.floorMod(accessed, 1_000_000_000L));
        Machine.store(times + 16, Math.floorDiv(modified, 1_000_000_000L));
        Machine.store(times + 24, Math.floorMod(modified, 1_000_000_000L));
        int result = path == 0 ? futimens(descriptor, times) : utimensat(Stat.WORKING_FOLDER, path, times, flags);
        Libc.free(times);
        return result;
    }

    /** The sizes of a file system, counted in units of some bytes. */
    public record Space(long unit, long total, long free, long usable) {}

    /** Null if it fails. */
    public static Space space(long path) {
        long buffer = Libc.allocate(128);
        Space space = statvfs(path, buffer) < 0 ? null : new Space(Machine.loadLong(buffer + 8),
            Machine.loadLong(buffer + 16), Machine.loadLong(buffer + 24), Machine.loadLong(buffer + 32));
        Libc.free(buffer);
        return space;
    }
}
