package java.nio.channels.spi;

import java.util.function.Consumer;
import jflint.Original;
import jflint.Replaces;

/** Reaches a channel's keys without reflection. */
@Replaces(value = "sun.nio.ch.DatagramChannelImpl$AbstractSelectableChannels", initializer = false)
final class AbstractSelectableChannels {
    static void forEach(AbstractSelectableChannel channel, Consumer<java.nio.channels.SelectionKey> action) {
        ((Keys) (Object) channel).forEachKey(action);
    }

    @Replaces("java.nio.channels.spi.AbstractSelectableChannel")
    static final class Keys {
        @Original("forEach") native void forEachKey(Consumer<java.nio.channels.SelectionKey> action);
    }
}
