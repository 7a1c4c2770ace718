package java.util.zip;

import jflint.Added;
import jflint.Libc;
import jflint.Memory;
import jflint.Original;
import jflint.Replaces;
import jflint.Zlib.Span;
import jflint.Zlib;

@Replaces("java.util.zip.Inflater")
final class Inflater_ {
    private static final int SYNC_FLUSH = 2;

    @Original int inputConsumed, outputConsumed;

    static long init(boolean raw) { return Zlib.open(false, 0, 0, raw); }
    static int getAdler(long stream) { return Zlib.adler(stream); }
    static void reset(long stream) { Zlib.call("inflateReset", stream, 0, 0); }

    static void end(long stream) {
        Zlib.call("inflateEnd", stream, 0, 0);
        Libc.free(stream);
    }

    static void setDictionary(long stream, byte[] bytes, int at, int length) {
        Zlib.setDictionary("inflateSetDictionary", stream, bytes, (long) Memory.ARRAY_BASE + at, length);
    }

    static void setDictionaryBuffer(long stream, long address, int length) {
        Zlib.setDictionary("inflateSetDictionary", stream, null, address, length);
    }

    @Added
    private long inflate(long stream, Span input, Span output) throws DataFormatException {
        Zlib.Progress progress = Zlib.run("inflate", stream, input, output, SYNC_FLUSH, SYNC_FLUSH, 0);
        if (progress.status() == Zlib.DATA_ERROR) {
            inputConsumed = progress.read();
            outputConsumed = progress.written();
            throw new DataFormatException(Zlib.message(stream));
        }
        return progress.packed(progress.status() == Zlib.STREAM_END, progress.status() == Zlib.NEED_DICTIONARY);
    }

    long inflateBytesBytes(long stream, byte[] in, int at, int size, byte[] out, int to, int room) throws DataFormatException {
        return inflate(stream, new Span(in, at, size), new Span(out, to, room));
    }

    long inflateBytesBuffer(long stream, byte[] in, int at, int size, long out, int room) throws DataFormatException {
        return inflate(stream, new Span(in, at, size), new Span(null, out, room));
    }

    long inflateBufferBytes(long stream, long in, int size, byte[] out, int to, int room) throws DataFormatException {
        return inflate(stream, new Span(null, in, size), new Span(out, to, room));
    }

    long inflateBufferBuffer(long stream, long in, int size, long out, int room) throws DataFormatException {
        return inflate(stream, new Span(null, in, size), new Span(null, out, room));
    }
}
