package java.lang;

import java.io.InputStream;
import java.io.PrintStream;
import java.util.Properties;
import jflint.Added;
import jflint.Copies;
import jflint.Fold;
import jflint.Libc;
import jflint.Machine;
import jflint.Monitors;
import jflint.Moved;
import jflint.Original;
import jflint.Replaces;
import jflint.Specialized;
import jflint.SystemProperties;

@Replaces("java.lang.System")
final class System_ {
    @Original @Moved("jflint.StandardStreams$In") static InputStream in;
    @Original @Moved("jflint.StandardStreams$Out") static PrintStream out;
    @Original @Moved("jflint.StandardStreams$Err") static PrintStream err;
    @Original @Moved("jflint.SystemProperties$All") static Properties props;

    static {
        setJavaLangAccess();
    }

    @Original static native void setJavaLangAccess();

    static void setIn0(InputStream stream) {
        in = stream;
    }

    static void setOut0(PrintStream stream) {
        out = stream;
    }

    static void setErr0(PrintStream stream) {
        err = stream;
    }

    @Fold
    static SecurityManager getSecurityManager() {
        return null;
    }

    static void setSecurityManager(SecurityManager manager) {
        if (manager != null) {
            throw new UnsupportedOperationException("jflint does not support a security manager");
        }
    }

    static void setProperties(Properties properties) {
        props = properties == null ? SystemProperties.initial() : properties;
    }

    @Fold
    static String lineSeparator() {
        return SystemProperties.given("line.separator", "\n");
    }

    static String mapLibraryName(String name) {
        return "lib".concat(name).concat(".so");
    }

    static long currentTimeMillis() {
        return Libc.nanoseconds(Libc.CLOCK_REALTIME) / 1_000_000;
    }

    static long nanoTime() {
        return Libc.nanoseconds(Libc.CLOCK_MONOTONIC);
    }

    static int identityHashCode(Object object) {
        return object == null ? 0 : Monitors.identityHash(object);
    }

    @Specialized
    static void arraycopy(Object source, int from, Object target, int to, int count) {
        if (source instanceof Object[] a && target instanceof Object[] b) {
            arraycopy(a, from, b, to, count);
        } else if (source instanceof byte[] a && target instanceof byte[] b) {
            arraycopy(a, from, b, to, count);
        } else if (source instanceof char[] a && target instanceof char[] b) {
            arraycopy(a, from, b, to, count);
        } else if (source instanceof short[] a && target instanceof short[] b) {
            arraycopy(a, from, b, to, count);
        } else if (source instanceof int[] a && target instanceof int[] b) {
            arraycopy(a, from, b, to, count);
        } else if (source instanceof long[] a && target instanceof long[] b) {
            arraycopy(a, from, b, to, count);
        } else if (source instanceof float[] a && target instanceof float[] b) {
            arraycopy(a, from, b, to, count);
        } else if (source instanceof double[] a && target instanceof double[] b) {
            arraycopy(a, from, b, to, count);
        } else if (source instanceof boolean[] a && target instanceof boolean[] b) {
            arraycopy(a, from, b, to, count);
        } else {
            throw Copies.mismatch(source, target);
        }
    }

    @Added
    static void arraycopy(Object[] a, int from, Object[] b, int to, int count) {
        if (!Copies.fits(from, a.length, to, b.length, count)) {
            throw Copies.outOfBounds("object array", from, a.length, to, b.length, count);
        }
        if (!Machine.copyReferences(a, from, b, to, count)) {
            Copies.oneByOne(a, from, b, to, count);
        }
    }

    @Added
    static void arraycopy(boolean[] a, int from, boolean[] b, int to, int count) {
        if (!Copies.fits(from, a.length, to, b.length, count)) {
            throw Copies.outOfBounds("boolean", from, a.length, to, b.length, count);
        }
        Machine.copy(a, from, b, to, count);
    }

    @Added
    static void arraycopy(byte[] a, int from, byte[] b, int to, int count) {
        if (!Copies.fits(from, a.length, to, b.length, count)) {
            throw Copies.outOfBounds("byte", from, a.length, to, b.length, count);
        }
        Machine.copy(a, from, b, to, count);
    }

    @Added
    static void arraycopy(char[] a, int from, char[] b, int to, int count) {
        if (!Copies.fits(from, a.length, to, b.length, count)) {
            throw Copies.outOfBounds("char", from, a.length, to, b.length, count);
        }
        Machine.copy(a, from, b, to, count);
    }

    @Added
    static void arraycopy(short[] a, int from, short[] b, int to, int count) {
        if (!Copies.fits(from, a.length, to, b.length, count)) {
            throw Copies.outOfBounds("short", from, a.length, to, b.length, count);
        }
        Machine.copy(a, from, b, to, count);
    }

    @Added
    static void arraycopy(int[] a, int from, int[] b, int to, int count) {
        if (!Copies.fits(from, a.length, to, b.length, count)) {
            throw Copies.outOfBounds("int", from, a.length, to, b.length, count);
        }
        Machine.copy(a, from, b, to, count);
    }

    @Added
    static void arraycopy(long[] a, int from, long[] b, int to, int count) {
        if (!Copies.fits(from, a.length, to, b.length, count)) {
            throw Copies.outOfBounds("long", from, a.length, to, b.length, count);
        }
        Machine.copy(a, from, b, to, count);
    }

    @Added
    static void arraycopy(float[] a, int from, float[] b, int to, int count) {
        if (!Copies.fits(from, a.length, to, b.length, count)) {
            throw Copies.outOfBounds("float", from, a.length, to, b.length, count);
        }
        Machine.copy(a, from, b, to, count);
    }

    @Added
    static void arraycopy(double[] a, int from, double[] b, int to, int count) {
        if (!Copies.fits(from, a.length, to, b.length, count)) {
            throw Copies.outOfBounds("double", from, a.length, to, b.length, count);
        }
        Machine.copy(a, from, b, to, count);
    }
}
