package java.util.zip;

import java.util.HashMap;

/** The JDK's classes know a stream by a number, which for them is an address. */
final class Handles {
    private static HashMap<Long, Object> streams;
    private static long last;

    private Handles() {}

    static synchronized long open(Object stream) {
        streams = streams == null ? new HashMap<>() : streams;
        streams.put(++last, stream);
        return last;
    }

    static synchronized Object get(long handle) {
        return streams.get(handle);
    }

    static synchronized void close(long handle) {
        streams.remove(handle);
    }
}
