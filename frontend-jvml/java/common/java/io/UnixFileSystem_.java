package java.io;

import java.util.ArrayList;
import java.util.function.LongUnaryOperator;
import jflint.Added;
import jflint.Descriptors;
import jflint.Libc;
import jflint.Named;
import jflint.Posix;
import jflint.Replaces;
import jflint.Stat;
import jflint.SystemProperties;

@Replaces("java.io.UnixFileSystem")
final class UnixFileSystem_ {
    @Added
    private static long on(String name, LongUnaryOperator call) {
        long path = Libc.copy(name);
        long result = call.applyAsLong(path);
        Libc.free(path);
        return result;
    }

    /** What does not exist is normalised as text, after the longest start that does. */
    String canonicalize0(String name) {
        byte[] real = Posix.take(on(name, path -> Posix.realpath(path, 0)));
        int slash = name.lastIndexOf('/');
        if (real != null || slash < 0) {
            return real == null ? name : new String(real, SystemProperties.nativeCharset());
        }
        String folder = canonicalize0(slash == 0 ? "/" : name.substring(0, slash));
        return switch (name.substring(slash + 1)) {
            case ".", "" -> folder;
            case ".." -> folder.substring(0, Math.max(1, folder.lastIndexOf('/')));
            default -> (folder.equals("/") ? "" : folder) + name.substring(slash);
        };
    }

    int getBooleanAttributes0(File file) {
        Stat stat = Stat.of(file.getPath());
        return stat.error != 0 ? 0
                : FileSystem.BA_EXISTS | (stat.isRegular() ? FileSystem.BA_REGULAR : 0) | (stat.isDirectory() ? FileSystem.BA_DIRECTORY : 0);
    }

    /** Java numbers the kinds of access as C does. */
    @Named(value = "checkAccess0", since = 25)
    boolean checkAccess(File file, int access) {
        return on(file.getPath(), path -> Posix.access(path, access)) == 0;
    }

    @Named(value = "getLastModifiedTime0", since = 25)
    long getLastModifiedTime(File file) {
        return Stat.of(file.getPath()).modified / 1_000_000;
    }

    @Named(value = "getLength0", since = 25)
    long getLength(File file) {
        return Stat.of(file.getPath()).size;
    }

    @Named(value = "setPermission0", since = 25)
    boolean setPermission(File file, int access, boolean enable, boolean ownerOnly) {
        int mode = Stat.of(file.getPath()).mode;
        int bits = access * (ownerOnly ? 0100 : 0111);
        return on(file.getPath(), path -> Posix.chmod(path, enable ? mode | bits : mode & ~bits)) == 0;
    }

    @Named(value = "setReadOnly0", since = 25)
    boolean setReadOnly(File file) {
        return setPermission(file, FileSystem.ACCESS_WRITE, false, false);
    }

    @Named(value = "createFileExclusively0", since = 25)
    boolean createFileExclusively(String name) throws IOException {
        long opened = on(name, path -> Descriptors.open(path, Descriptors.READ_WRITE | Descriptors.CREATE | Descriptors.EXCLUSIVE, 0666));
        if (opened < 0 && Libc.errno() != Posix.EEXIST) {
            throw new IOException(Libc.lastError());
        }
        return opened >= 0 && Descriptors.close((int) opened) == 0;
    }

    boolean delete0(File file) {
        return on(file.getPath(), path -> Posix.remove(path)) == 0;
    }

    @Named(value = "list0", since = 25)
    String[] list(File file) {
        long folder = on(file.getPath(), path -> Posix.opendir(path));
        if (folder == 0) {
            return null;
        }
        ArrayList<String> names = new ArrayList<>();
        for (byte[] entry; (entry = Posix.nextEntry(folder)) != null; ) {
            String name = new String(entry, SystemProperties.nativeCharset());
            if (!name.equals(".") && !name.equals("..")) {
                names.add(name);
            }
        }
        Posix.closedir(folder);
        return names.toArray(new String[0]);
    }

    @Named(value = "createDirectory0", since = 25)
    boolean createDirectory(File file) {
        return on(file.getPath(), path -> Posix.mkdir(path, 0777)) == 0;
    }

    boolean rename0(File from, File to) {
        return on(from.getPath(), source -> on(to.getPath(), target -> Posix.rename(source, target))) == 0;
    }

    @Named(value = "setLastModifiedTime0", since = 25)
    boolean setLastModifiedTime(File file, long time) {
        long accessed = Stat.of(file.getPath()).accessed;
        return on(file.getPath(), path -> Posix.setTimes(-1, path, accessed, time * 1_000_000, 0)) == 0;
    }

    long getNameMax0(String path) {
        return 255;
    }

    @Named(value = "getSpace0", since = 25)
    long getSpace(File file, int kind) {
        return on(file.getPath(), path -> {
            Posix.Space space = Posix.space(path);
            return space == null ? 0 : space.unit()
                * (kind == FileSystem.SPACE_TOTAL ? space.total() : kind == FileSystem.SPACE_FREE ? space.free() : space.usable());
        });
    }
}
