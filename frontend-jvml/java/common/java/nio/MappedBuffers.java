package java.nio;

import java.io.FileDescriptor;
import jflint.Replaces;

/** Makes mapped buffers without the reflection that the JDK uses to reach their constructors. */
@Replaces("sun.nio.ch.Util")
final class MappedBuffers {
    static MappedByteBuffer newMappedByteBuffer(int size, long address, FileDescriptor file, Runnable unmapper, boolean sync) {
        return new DirectByteBuffer(size, address, file, unmapper, sync, null);
    }

    static MappedByteBuffer newMappedByteBufferR(int size, long address, FileDescriptor file, Runnable unmapper, boolean sync) {
        return new DirectByteBufferR(size, address, file, unmapper, sync, null);
    }
}
