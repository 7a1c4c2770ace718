package sun.nio.fs;

import jflint.Added;
import jflint.C;
import jflint.Replaces;
import static sun.nio.fs.UnixNativeDispatcher_.checked;

/** A file's extended attributes, which copying with attributes reads too. */
@Replaces("sun.nio.fs.UnixNativeDispatcher")
final class ExtendedAttributes {
    @Added @C("flistxattr") private static native long list(int file, long names, long size);
    @Added @C("fgetxattr") private static native long get(int file, long name, long value, long size);
    @Added @C("fsetxattr") private static native int set(int file, long name, long value, long size, int flags);
    @Added @C("fremovexattr") private static native int remove(int file, long name);

    static int flistxattr(int file, long names, int size) throws UnixException { return checked(list(file, names, size)); }
    static int fgetxattr0(int file, long name, long value, int size) throws UnixException { return checked(get(file, name, value, size)); }
    static void fsetxattr0(int file, long name, long value, int size) throws UnixException { checked(set(file, name, value, size, 0)); }
    static void fremovexattr0(int file, long name) throws UnixException { checked(remove(file, name)); }
}
