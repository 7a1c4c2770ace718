package java.util.zip;

import jflint.Added;
import jflint.Libc;
import jflint.Original;
import jflint.Replaces;

@Replaces("java.util.zip.Inflater")
final class Inflater_ {
    @Original int inputConsumed, outputConsumed;

    @Added
    private static Inflation of(long stream) {
        return (Inflation) Handles.get(stream);
    }

    static long init(boolean bare) { return Handles.open(new Inflation(bare)); }
    static int getAdler(long stream) { return of(stream).checksum; }
    static void reset(long stream) { of(stream).reset(); }
    static void end(long stream) { Handles.close(stream); }
    static void setDictionary(long stream, byte[] bytes, int at, int length) { of(stream).setDictionary(bytes, at, length); }
    static void setDictionaryBuffer(long stream, long address, int length) { of(stream).setDictionary(Libc.bytes(address, length), 0, length); }

    @Added
    private long inflate(long stream, byte[] in, long at, int size, byte[] out, long to, int room) throws DataFormatException {
        Inflation inflation = of(stream);
        return Transfer.run(in, at, size, out, to, room, transfer -> {
            try {
                inflation.run(transfer);
            } catch (DataFormatException fault) {
                inputConsumed = transfer.bytesRead();
                outputConsumed = transfer.bytesWritten();
                throw fault;
            }
            return inflation.isFinished() ? 1 : inflation.needsDictionary() ? 2 : 0;
        });
    }

    long inflateBytesBytes(long stream, byte[] in, int at, int size, byte[] out, int to, int room) throws DataFormatException {
        return inflate(stream, in, at, size, out, to, room);
    }

    long inflateBytesBuffer(long stream, byte[] in, int at, int size, long out, int room) throws DataFormatException {
        return inflate(stream, in, at, size, null, out, room);
    }

    long inflateBufferBytes(long stream, long in, int size, byte[] out, int to, int room) throws DataFormatException {
        return inflate(stream, null, in, size, out, to, room);
    }

    long inflateBufferBuffer(long stream, long in, int size, long out, int room) throws DataFormatException {
        return inflate(stream, null, in, size, null, out, room);
    }
}
