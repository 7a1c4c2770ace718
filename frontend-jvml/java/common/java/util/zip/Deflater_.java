package java.util.zip;

import jflint.Added;
import jflint.Libc;
import jflint.Memory;
import jflint.Replaces;
import jflint.Zlib.Span;
import jflint.Zlib;

@Replaces("java.util.zip.Deflater")
final class Deflater_ {
    static long init(int level, int strategy, boolean raw) { return Zlib.open(true, level, strategy, raw); }
    static int getAdler(long stream) { return Zlib.adler(stream); }
    static void reset(long stream) { Zlib.call("deflateReset", stream, 0, 0); }

    static void end(long stream) {
        Zlib.call("deflateEnd", stream, 0, 0);
        Libc.free(stream);
    }

    static void setDictionary(long stream, byte[] bytes, int at, int length) {
        Zlib.setDictionary("deflateSetDictionary", stream, bytes, (long) Memory.ARRAY_BASE + at, length);
    }

    static void setDictionaryBuffer(long stream, long address, int length) {
        Zlib.setDictionary("deflateSetDictionary", stream, null, address, length);
    }

    /** The lowest bit of {@code settings} says that the strategy and the level above it are new. */
    @Added
    private static long deflate(long stream, Span input, Span output, int flush, int settings) {
        if ((settings & 1) != 0) {
            Zlib.Progress progress = Zlib.run("deflateParams", stream, input, output, settings >> 3, settings >> 3, settings >> 1 & 3);
            return progress.packed(false, progress.status() == Zlib.BUFFER_ERROR);
        }
        Zlib.Progress progress = Zlib.run("deflate", stream, input, output, Deflater.NO_FLUSH, flush, 0);
        return progress.packed(progress.status() == Zlib.STREAM_END, false);
    }

    long deflateBytesBytes(long stream, byte[] in, int at, int size, byte[] out, int to, int room, int flush, int settings) {
        return deflate(stream, new Span(in, at, size), new Span(out, to, room), flush, settings);
    }

    long deflateBytesBuffer(long stream, byte[] in, int at, int size, long out, int room, int flush, int settings) {
        return deflate(stream, new Span(in, at, size), new Span(null, out, room), flush, settings);
    }

    long deflateBufferBytes(long stream, long in, int size, byte[] out, int to, int room, int flush, int settings) {
        return deflate(stream, new Span(null, in, size), new Span(out, to, room), flush, settings);
    }

    long deflateBufferBuffer(long stream, long in, int size, long out, int room, int flush, int settings) {
        return deflate(stream, new Span(null, in, size), new Span(null, out, room), flush, settings);
    }
}
