package java.util.zip;

import jflint.Added;
import jflint.Libc;
import jflint.Replaces;

@Replaces("java.util.zip.Deflater")
final class Deflater_ {
    @Added
    private static Deflation of(long stream) {
        return (Deflation) Handles.get(stream);
    }

    static long init(int level, int strategy, boolean bare) { return Handles.open(new Deflation(level, strategy, bare)); }
    static int getAdler(long stream) { return of(stream).checksum; }
    static void reset(long stream) { of(stream).reset(); }
    static void end(long stream) { Handles.close(stream); }
    static void setDictionary(long stream, byte[] bytes, int at, int length) { of(stream).setDictionary(bytes, at, length); }
    static void setDictionaryBuffer(long stream, long address, int length) { of(stream).setDictionary(Libc.bytes(address, length), 0, length); }

    /** The lowest bit of {@code settings} says that the strategy and the level above it are new. */
    @Added
    private static long deflate(long stream, byte[] in, long at, int size, byte[] out, long to, int room, int flush, int settings)
            throws DataFormatException {
        Deflation deflation = of(stream);
        return Transfer.run(in, at, size, out, to, room, transfer -> (settings & 1) != 0
            ? deflation.change(transfer, settings >> 3, settings >> 1 & 3) ? 0 : 2
            : deflation.run(transfer, flush) ? 1 : 0);
    }

    long deflateBytesBytes(long stream, byte[] in, int at, int size, byte[] out, int to, int room, int flush, int settings) throws DataFormatException {
        return deflate(stream, in, at, size, out, to, room, flush, settings);
    }

    long deflateBytesBuffer(long stream, byte[] in, int at, int size, long out, int room, int flush, int settings) throws DataFormatException {
        return deflate(stream, in, at, size, null, out, room, flush, settings);
    }

    long deflateBufferBytes(long stream, long in, int size, byte[] out, int to, int room, int flush, int settings) throws DataFormatException {
        return deflate(stream, null, in, size, out, to, room, flush, settings);
    }

    long deflateBufferBuffer(long stream, long in, int size, long out, int room, int flush, int settings) throws DataFormatException {
        return deflate(stream, null, in, size, null, out, room, flush, settings);
    }
}
