package jflint;

/** What {@code statx} says of a file. Unlike {@code struct stat}, its layout is the same on every target. */
public final class Stat {
    public static final int WORKING_FOLDER = -100;
    public static final int NO_FOLLOW = 0x100;
    private static final int EMPTY_PATH = 0x1000;
    private static final int BASIC_AND_BIRTH = 0xfff;
    private static final int TYPE = 0170000;

    /** Zero, or why there are no facts. */
    public int error;
    public int mode;
    public int links;
    public int user;
    public int group;
    public long inode;
    public long size;
    public long device;
    public long specialDevice;
    /** Nanoseconds since 1970. */
    public long accessed;
    public long changed;
    public long modified;

    @C private static native int statx(int folder, long path, int flags, int mask, long buffer);

    public Stat(int folder, long path, int flags) {
        long buffer = Libc.allocate(256);
        if (statx(folder, path, flags, BASIC_AND_BIRTH, buffer) < 0) {
            error = Libc.errno();
        } else {
            links = Machine.loadInt(buffer + 16);
            user = Machine.loadInt(buffer + 20);
            group = Machine.loadInt(buffer + 24);
            mode = Machine.loadShort(buffer + 28) & 0xffff;
            inode = Machine.loadLong(buffer + 32);
            size = Machine.loadLong(buffer + 40);
            accessed = time(buffer + 64);
            changed = time(buffer + 96);
            modified = time(buffer + 112);
            specialDevice = device(buffer + 128);
            device = device(buffer + 136);
        }
        Libc.free(buffer);
    }

    private static long time(long at) {
        return Machine.loadLong(at) * 1_000_000_000 + Machine.loadInt(at + 8);
    }

    private static long device(long at) {
        long minor = Machine.loadInt(at + 4);
        return (long) Machine.loadInt(at) << 8 | minor & 0xff | (minor & ~0xff) << 12;
    }

    public static Stat of(int descriptor) {
        return at(descriptor, Libc.copy(new byte[0]), EMPTY_PATH);
    }

    public static Stat of(String path) {
        return at(WORKING_FOLDER, Libc.copy(path), 0);
    }

    private static Stat at(int folder, long path, int flags) {
        Stat stat = new Stat(folder, path, flags);
        Libc.free(path);
        return stat;
    }

    public boolean isDirectory() {
        return (mode & TYPE) == 0040000;
    }

    public boolean isRegular() {
        return (mode & TYPE) == 0100000;
    }
}
