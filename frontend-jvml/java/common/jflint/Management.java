package jflint;

import java.util.ArrayList;
import java.util.List;

/**
 * The platform's beans for the process, its memory and its threads. They are made directly, with none of the
 * providers that the JDK would search, and are not registered with the platform's server.
 */
@Replaces(value = "java.lang.management.ManagementFactory", initializer = false)
final class Management {
    @Replaces("java.lang.management.RuntimeMXBean") interface OfRuntime {}
    @Replaces("java.lang.management.MemoryMXBean") interface OfMemory {}
    @Replaces("java.lang.management.ThreadMXBean") interface OfThreads {}
    @Replaces("java.lang.management.OperatingSystemMXBean") interface OfSystem {}
    @Replaces("java.lang.management.ClassLoadingMXBean") interface OfClasses {}
    @Replaces("java.lang.management.CompilationMXBean") interface OfCompiler {}
    @Replaces("java.lang.management.PlatformManagedObject") interface Bean {}
    @Replaces("javax.management.MBeanServer") interface Server {}

    @Replaces("javax.management.MBeanServerFactory")
    static final class Servers {
        @Original static native Server createMBeanServer();
    }

    @Replaces("sun.management.ManagementFactoryHelper")
    static final class Beans {
        @Original static native OfRuntime getRuntimeMXBean();
        @Original static native OfMemory getMemoryMXBean();
        @Original static native OfThreads getThreadMXBean();
        @Original static native OfSystem getOperatingSystemMXBean();
        @Original static native OfClasses getClassLoadingMXBean();
    }

    @Replaces("java.lang.management.MemoryUsage")
    static final class Usage {
        @Original Usage(long initial, long used, long committed, long most) {}
    }

    @Replaces("sun.management.MemoryImpl")
    static final class Heap {
        Usage getMemoryUsage0(boolean ofHeap) {
            long total = Runtime.getRuntime().totalMemory();
            long used = Math.max(total - Runtime.getRuntime().freeMemory(), 0);
            return ofHeap ? new Usage(-1, used, total, Math.max(total, Runtime.getRuntime().maxMemory())) : new Usage(-1, 0, 0, -1);
        }
    }

    @Replaces("sun.management.ThreadImpl")
    static final class Timers {
        private static final int THREAD_CLOCK = 3;

        static Thread[] getThreads() {
            Thread[] threads = new Thread[2 * Thread.activeCount()];
            return java.util.Arrays.copyOf(threads, Thread.enumerate(threads));
        }

        static long getThreadTotalCpuTime0(long thread) {
            return Counters.nanoseconds(THREAD_CLOCK);
        }

        static long getThreadUserCpuTime0(long thread) {
            return Counters.nanoseconds(THREAD_CLOCK);
        }

        static void setThreadCpuTimeEnabled0(boolean enabled) {}
    }

    @Replaces("sun.management.VMManagementImpl")
    static final class Counters {
        @Original static boolean currentThreadCpuTimeSupport;

        /** When the beans were first asked for, which stands for the start. */
        private static long started;

        @Added @C("clock_gettime") private static native int readClock(int clock, long time);
        @Added @C("getpid") private static native int process();

        @Added
        static long nanoseconds(int clock) {
            long time = Libc.allocate(16);
            readClock(clock, time);
            long total = Machine.loadLong(time) * 1_000_000_000 + Machine.loadLong(time + 8);
            Libc.free(time);
            return total;
        }

        static String getVersion0() {
            return "4.0";
        }

        static void initOptionalSupportFields() {
            currentThreadCpuTimeSupport = true;
            started = System.currentTimeMillis();
        }

        /** Asking for the host's address would bring in name look-up. */
        String getVmId() { return process() + "@localhost"; }
        int getProcessId() { return process(); }
        String[] getVmArguments0() { return new String[0]; }
        long getStartupTime() { return started; }
        long getUptime0() { return System.currentTimeMillis() - started; }
        int getAvailableProcessors() { return Runtime.getRuntime().availableProcessors(); }
        boolean isThreadCpuTimeEnabled() { return true; }
        boolean isThreadContentionMonitoringEnabled() { return false; }
        boolean isThreadAllocatedMemoryEnabled() { return false; }
        int getLiveThreadCount() { return Thread.activeCount(); }
        long getTotalClassCount() { return Machine.classes().length; }
        long getUnloadedClassCount() { return 0; }
    }

    private static Server server;

    static OfRuntime getRuntimeMXBean() { return Beans.getRuntimeMXBean(); }
    static OfMemory getMemoryMXBean() { return Beans.getMemoryMXBean(); }
    static OfThreads getThreadMXBean() { return Beans.getThreadMXBean(); }
    static OfSystem getOperatingSystemMXBean() { return Beans.getOperatingSystemMXBean(); }
    static OfClasses getClassLoadingMXBean() { return Beans.getClassLoadingMXBean(); }
    static OfCompiler getCompilationMXBean() { return null; }

    /** Null for a kind of bean that there is none of, as the method's contract has it. */
    static Bean getPlatformMXBean(Class<?> kind) {
        Object[] beans = {getRuntimeMXBean(), getMemoryMXBean(), getThreadMXBean(), getOperatingSystemMXBean(), getClassLoadingMXBean()};
        for (Object bean : beans) {
            if (kind.isInstance(bean)) {
                return (Bean) bean;
            }
        }
        return null;
    }

    /** There are no beans for collectors, pools and the like. */
    static List<Bean> getPlatformMXBeans(Class<?> kind) {
        return getPlatformMXBean(kind) == null ? new ArrayList<>() : List.of(getPlatformMXBean(kind));
    }

    @Keeps("javax.management.MBeanServerBuilder")
    static synchronized Server getPlatformMBeanServer() {
        return server = server == null ? Servers.createMBeanServer() : server;
    }
}
