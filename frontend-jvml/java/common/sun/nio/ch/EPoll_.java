package sun.nio.ch;

import java.io.IOException;
import java.nio.channels.spi.AsynchronousChannelProvider;
import java.nio.channels.spi.SelectorProvider;
import jflint.Added;
import jflint.C;
import jflint.Libc;
import jflint.Original;
import jflint.Replaces;
import jflint.Scratch;
import jflint.SystemProperties;

/** Selectors and asynchronous channels. No other provider of them is looked for. */
@Replaces("sun.nio.ch.EPoll")
final class EPoll_ {
    private static final int CLOSE_ON_EXEC = 02000000;

    @Replaces("java.nio.channels.spi.SelectorProvider")
    static final class Selectors {
        static SelectorProvider provider() {
            return DefaultSelectorProvider.get();
        }
    }

    @Replaces("java.nio.channels.spi.AsynchronousChannelProvider$ProviderHolder")
    static final class Asynchronous {
        static AsynchronousChannelProvider load() {
            return new LinuxAsynchronousChannelProvider();
        }
    }

    @Replaces("sun.nio.ch.EventFD")
    static final class Event {
        @Added @C private static native int eventfd(int initial, int flags);
        @Added @C private static native int eventfd_write(int event, long value);

        static int eventfd0() throws IOException { return (int) Calls.status(eventfd(0, 0)); }
        static int set0(int event) throws IOException { return (int) Calls.status(eventfd_write(event, 1)); }
    }

    @Added @C private static native int epoll_create1(int flags);
    @Added @C private static native int epoll_ctl(int poller, int operation, int file, long event);
    @Added @C private static native int epoll_wait(int poller, long events, int count, int milliseconds);

    /** {@code struct epoll_event} is packed on x86-64 alone. */
    static int dataOffset() { return SystemProperties.processor().equals("x86_64") ? 4 : 8; }
    static int eventSize() { return dataOffset() + Long.BYTES; }
    static int eventsOffset() { return 0; }

    static int create() throws IOException {
        return (int) Calls.status(epoll_create1(CLOSE_ON_EXEC));
    }

    @Original static int OFFSETOF_FD;

    static int ctl(int poller, int operation, int file, int events) {
        try (Scratch event = new Scratch(16)) {
            return epoll_ctl(poller, operation, file, event.put(0, events).put(OFFSETOF_FD, file).address) == 0 ? 0 : Libc.errno();
        }
    }

    static int wait(int poller, long events, int count, int milliseconds) throws IOException {
        return (int) Calls.status(epoll_wait(poller, events, count, milliseconds));
    }
}
