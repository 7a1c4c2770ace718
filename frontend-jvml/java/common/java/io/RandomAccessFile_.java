package java.io;

import jflint.Descriptors;
import jflint.Original;
import jflint.Replaces;

@Replaces("java.io.RandomAccessFile")
final class RandomAccessFile_ {
    // The bits of the mode.
    private static final int READ_ONLY = 1;
    private static final int SYNCHRONOUS = 4 | 8;

    @Original FileDescriptor fd;

    void open0(String name, int mode) throws FileNotFoundException {
        int writing = Descriptors.READ_WRITE | Descriptors.CREATE | ((mode & SYNCHRONOUS) != 0 ? Descriptors.SYNC : 0);
        Descriptors.of(fd).open(name, (mode & READ_ONLY) != 0 ? Descriptors.READ : writing);
    }

    int read0() throws IOException { return Descriptors.of(fd).readByte(); }
    int readBytes(byte[] bytes, int offset, int length) throws IOException { return Descriptors.of(fd).read(bytes, offset, length); }
    void write0(int value) throws IOException { Descriptors.of(fd).write(new byte[] {(byte) value}, 0, 1); }
    void writeBytes(byte[] bytes, int offset, int length) throws IOException { Descriptors.of(fd).write(bytes, offset, length); }
    long getFilePointer() throws IOException { return Descriptors.of(fd).seek(0, Descriptors.SEEK_CURRENT); }
    void seek0(long position) throws IOException { Descriptors.of(fd).seek(position, Descriptors.SEEK_SET); }
    long length() throws IOException { return Descriptors.of(fd).length(); }
    void setLength(long length) throws IOException { Descriptors.of(fd).setLength(length); }
}
