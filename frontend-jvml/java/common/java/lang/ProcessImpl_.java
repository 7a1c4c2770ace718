package java.lang;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import jflint.Added;
import jflint.Build;
import jflint.C;
import jflint.Descriptors;
import jflint.Libc;
import jflint.Moved;
import jflint.Original;
import jflint.Replaces;
import jflint.Scratch;
import jflint.Since;
import jflint.SystemProperties;

/** Starts a process with {@code posix_spawn}, which needs no helper program. */
@Replaces("java.lang.ProcessImpl")
final class ProcessImpl_ {
    private static final int SIGPIPE = 13;
    private static final int SIGCHLD = 17;
    private static final int ENOEXEC = 8;
    private static final int CLOSE_ON_EXEC = 02000000;
    private static final int DUPLICATE_ABOVE = 1030;
    private static final short SET_DEFAULTS_AND_MASK = 4 | 8;
    /** More than any of the opaque structures below takes. */
    private static final int OPAQUE = 512;

    /** Reading the environment needs no more of this class. */
    static final class Names {
        static Charset JNU_CHARSET = SystemProperties.nativeCharset();
    }

    @Since(25) @Original @Moved("java.lang.ProcessImpl_$Names") static Charset JNU_CHARSET;

    @Added @C private static native long signal(int number, long handler);
    @Added @C private static native int pipe2(long pair, int flags);
    @Added @C("jflint_java_fcntl") private static native int fcntl(int file, int command, long argument);
    @Added @C private static native int posix_spawnp(long pid, long program, long actions, long settings, long arguments, long environment);
    @Added @C private static native int posix_spawn_file_actions_init(long actions);
    @Added @C private static native int posix_spawn_file_actions_destroy(long actions);
    @Added @C private static native int posix_spawn_file_actions_adddup2(long actions, int from, int to);
    @Added @C private static native int posix_spawn_file_actions_addchdir_np(long actions, long folder);
    @Added @C private static native int posix_spawn_file_actions_addclosefrom_np(long actions, int first);
    @Added @C private static native int posix_spawnattr_init(long settings);
    @Added @C private static native int posix_spawnattr_setflags(long settings, short flags);
    @Added @C private static native int posix_spawnattr_setsigdefault(long settings, long signals);

    /** If the parent of this process ignored the signal, children could not be waited for. */
    static void init() {
        signal(SIGCHLD, 0);
    }

    /** Each of {@code streams} is a descriptor for the child, or -1 for a pipe; it becomes this end of the pipe, or -1. */
    int forkAndExec(int mode, byte[] helper, byte[] program, byte[] arguments, int argumentCount,
            byte[] environment, int variableCount, byte[] folder, int[] streams, boolean joinsErrors) throws IOException {
        int[] theirs = {-1, -1, -1}, ours = {-1, -1, -1};
        try (Scratch actions = new Scratch(OPAQUE); Scratch place = new Scratch(folder == null ? new byte[0] : folder)) {
            for (int stream = 0; stream < 3; stream++) {
                connect(stream, streams[stream], theirs, ours);
            }
            posix_spawn_file_actions_init(actions.address);
            for (int stream = 0; stream < 3; stream++) {
                posix_spawn_file_actions_adddup2(actions.address, theirs[joinsErrors ? Math.min(stream, 1) : stream], stream);
            }
            posix_spawn_file_actions_addclosefrom_np(actions.address, 3);
            if (folder != null) {
                posix_spawn_file_actions_addchdir_np(actions.address, place.address);
            }
            ArrayList<byte[]> words = split(arguments, argumentCount);
            words.add(0, program);
            int pid = spawn(words, environment == null ? null : split(environment, variableCount), actions);
            posix_spawn_file_actions_destroy(actions.address);
            if (pid < 0) {
                throw failure(-pid);
            }
            System.arraycopy(ours, 0, streams, 0, 3);
            ours = new int[0];
            return pid;
        } finally {
            close(theirs);
            close(ours);
        }
    }

    /** The child's end is a descriptor of its own, above the three that it is copied to. */
    @Added
    private static void connect(int stream, int given, int[] theirs, int[] ours) throws IOException {
        try (Scratch pair = new Scratch(8)) {
            if (given >= 0) {
                theirs[stream] = fcntl(given, DUPLICATE_ABOVE, 3);
            } else if (pipe2(pair.address, CLOSE_ON_EXEC) == 0) {
                theirs[stream] = pair.getInt(stream == 0 ? 0 : 4);
                ours[stream] = pair.getInt(stream == 0 ? 4 : 0);
            }
            if (theirs[stream] < 0) {
                throw failure(Libc.errno());
            }
        }
    }

    @Added
    private static void close(int[] files) {
        for (int file : files) {
            if (file >= 0) {
                Descriptors.close(file);
            }
        }
    }

    @Added
    private static IOException failure(int error) {
        String text = Libc.latin1(Libc.strerror(error));
        return new IOException(Build.release() >= 25 ? "Exec failed, error: " + error + " (" + text + ") " : "error=" + error + ", " + text);
    }

    /** Each string of a block ends in a zero. */
    @Added
    private static ArrayList<byte[]> split(byte[] block, int count) {
        ArrayList<byte[]> strings = new ArrayList<>();
        for (int start = 0, end = 0; strings.size() < count; end++) {
            if (block[end] == 0) {
                strings.add(java.util.Arrays.copyOfRange(block, start, end));
                start = end + 1;
            }
        }
        return strings;
    }

    /** The pointers to the strings and a null one, followed by the strings. */
    @Added
    private static Scratch vector(ArrayList<byte[]> strings) {
        int at = Long.BYTES * (strings.size() + 1), size = at;
        for (byte[] string : strings) {
            size += string.length + 1;
        }
        Scratch vector = new Scratch(size);
        for (int i = 0; i < strings.size(); at += strings.get(i++).length + 1) {
            vector.putLong(Long.BYTES * i, vector.address + at).put(at, strings.get(i));
        }
        return vector;
    }

    /** The new process, or the negative of an error. */
    @Added
    private static int spawn(ArrayList<byte[]> words, ArrayList<byte[]> variables, Scratch actions) {
        try (Scratch pid = new Scratch(4); Scratch settings = new Scratch(OPAQUE); Scratch signals = new Scratch(OPAQUE);
                Scratch arguments = vector(words); Scratch environment = variables == null ? null : vector(variables)) {
            // This process ignores SIGPIPE, which a child would inherit.
            posix_spawnattr_init(settings.address);
            posix_spawnattr_setsigdefault(settings.address, signals.putLong(0, 1L << SIGPIPE - 1).address);
            posix_spawnattr_setflags(settings.address, SET_DEFAULTS_AND_MASK);
            int error = posix_spawnp(pid.address, arguments.getLong(0), actions.address, settings.address, arguments.address,
                environment == null ? Libc.environment() : environment.address);
            if (error != ENOEXEC) {
                return error == 0 ? pid.getInt(0) : -error;
            }
        }
        // A script with no "#!" is left to the shell.
        for (String word : new String[] {"exec \"$0\" \"$@\"", "-c", "/bin/sh"}) {
            words.add(0, word.getBytes(sun.nio.cs.ISO_8859_1.INSTANCE));
        }
        return spawn(words, variables, actions);
    }
}
