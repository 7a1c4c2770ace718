package java.io;

import jflint.Descriptors;
import jflint.Original;
import jflint.Replaces;
import jflint.Since;
import jflint.Stat;

@Replaces("java.io.FileInputStream")
final class FileInputStream_ {
    @Original FileDescriptor fd;

    void open0(String name) throws FileNotFoundException { Descriptors.of(fd).open(name, Descriptors.READ); }
    int read0() throws IOException { return Descriptors.of(fd).readByte(); }
    int readBytes(byte[] bytes, int offset, int length) throws IOException { return Descriptors.of(fd).read(bytes, offset, length); }
    long length0() throws IOException { return Descriptors.of(fd).length(); }
    long position0() throws IOException { return Descriptors.of(fd).position(); }
    int available0() throws IOException { return Descriptors.of(fd).available(); }

    long skip0(long count) throws IOException {
        long start = Descriptors.of(fd).seek(0, Descriptors.SEEK_CURRENT);
        return Descriptors.of(fd).seek(count, Descriptors.SEEK_CURRENT) - start;
    }

    @Since(25)
    boolean isRegularFile0(FileDescriptor file) {
        return Stat.of(Descriptors.of(file).fd).isRegular();
    }
}
