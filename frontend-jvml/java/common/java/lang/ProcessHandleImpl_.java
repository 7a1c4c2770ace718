package java.lang;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.util.Arrays;
import jflint.Added;
import jflint.C;
import jflint.Libc;
import jflint.LocaleTable;
import jflint.Machine;
import jflint.Original;
import jflint.Posix;
import jflint.Replaces;
import jflint.Scratch;
import jflint.Stat;
import jflint.SystemProperties;

/** What {@code /proc} says of processes, and waiting for children. */
@Replaces("java.lang.ProcessHandleImpl")
final class ProcessHandleImpl_ {
    private static final int SIGKILL = 9;
    private static final int SIGTERM = 15;
    private static final int ECHILD = 10;
    private static final int NOT_OURS = -2;
    private static final int BY_PID = 1;
    private static final int EXITED = 4;
    private static final int LEAVE_WAITABLE = 0x1000000;
    /** Linux reports times in hundredths of a second on every target. */
    private static final int TICK_MILLISECONDS = 10;

    private static long bootTime;

    /** The start is in milliseconds since 1970, and the time used in nanoseconds. */
    private record Status(long parent, long start, long used) {}

    @Replaces("java.lang.ProcessHandleImpl$Info")
    static final class Details {
        @Original String command, commandLine, user;
        @Original String[] arguments;
        @Original long startTime, totalTime;

        void info0(long pid) {
            Status status = status(pid);
            if (status == null) {
                return;
            }
            startTime = status.start;
            totalTime = status.used;
            long owner = Posix.getpwuid(Stat.of("/proc/" + pid).user);
            user = owner == 0 ? null : Libc.string(Machine.loadLong(owner));
            String line = read(pid + "/cmdline");
            if (line.isEmpty()) {
                return;
            }
            String[] words = LocaleTable.split(line.endsWith("\0") ? line.substring(0, line.length() - 1) : line, '\0');
            try (Scratch link = new Scratch(("/proc/" + pid + "/exe").getBytes(SystemProperties.nativeCharset()))) {
                byte[] target = Posix.linkTarget(link.address);
                command = target == null ? words[0] : new String(target, SystemProperties.nativeCharset());
            }
            commandLine = String.join(" ", words);
            arguments = words.length > 1 ? Arrays.copyOfRange(words, 1, words.length) : null;
        }
    }

    @Added @C private static native int getpid();
    @Added @C private static native int kill(int pid, int signal);
    @Added @C private static native int waitid(int kind, int pid, long report, int flags);

    /** A file under /proc; empty if it is gone. */
    @Added
    static String read(String name) {
        try (FileInputStream file = new FileInputStream("/proc/" + name)) {
            return new String(file.readAllBytes(), SystemProperties.nativeCharset());
        } catch (IOException gone) {
            return "";
        }
    }

    /** Null if there is no such process. Its name stands in brackets, and may hold any character. */
    @Added
    static Status status(long pid) {
        String line = read(pid + "/stat");
        if (line.isEmpty()) {
            return null;
        }
        String[] fields = LocaleTable.split(line.substring(line.lastIndexOf(')') + 2), ' ');
        return new Status(Long.parseLong(fields[1]), bootTime + Long.parseLong(fields[19]) * TICK_MILLISECONDS,
            (Long.parseLong(fields[11]) + Long.parseLong(fields[12])) * TICK_MILLISECONDS * 1_000_000);
    }

    static void initNative() {
        String lines = read("stat");
        int at = lines.indexOf("\nbtime ") + 1;
        bootTime = at == 0 ? 0 : 1000 * Long.parseLong(lines.substring(at + "btime ".length(), lines.indexOf('\n', at)));
    }

    static long getCurrentPid0() {
        return getpid();
    }

    static long isAlive0(long pid) {
        Status status = status(pid);
        return status == null ? -1 : status.start;
    }

    /** A start of zero stands for any. */
    static long parent0(long pid, long start) {
        Status status = status(pid);
        return status == null || start != 0 && status.start != start ? -1 : status.parent;
    }

    static boolean destroy0(long pid, long start, boolean forcibly) {
        return (start == 0 || isAlive0(pid) == start) && kill((int) pid, forcibly ? SIGKILL : SIGTERM) == 0;
    }

    /** Counts the children of a process, or all processes for 0, and lists as many as fit. */
    static int getProcessPids0(long parent, long[] pids, long[] parents, long[] starts) {
        int count = 0;
        for (String name : new File("/proc").list()) {
            Status status = name.charAt(0) >= '1' && name.charAt(0) <= '9' ? status(Long.parseLong(name)) : null;
            if (status != null && (parent == 0 || status.parent == parent) && count++ < pids.length) {
                pids[count - 1] = Long.parseLong(name);
                if (parents != null) {
                    parents[count - 1] = status.parent;
                }
                if (starts != null) {
                    starts[count - 1] = status.start;
                }
            }
        }
        return count;
    }

    /** As in a shell, a process that a signal ended gives 128 more than its number. */
    static int waitForProcessExit0(long pid, boolean reaps) {
        try (Scratch report = new Scratch(128)) {
            while (waitid(BY_PID, (int) pid, report.address, reaps ? EXITED : EXITED | LEAVE_WAITABLE) < 0) {
                if (Libc.errno() != Libc.EINTR) {
                    return Libc.errno() == ECHILD ? NOT_OURS : -1;
                }
            }
            boolean hasExited = report.getInt(8) == 1;
            return report.getInt(24) + (hasExited ? 0 : 128);
        }
    }
}
