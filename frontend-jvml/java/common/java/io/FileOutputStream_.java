package java.io;

import jflint.Descriptors;
import jflint.Original;
import jflint.Replaces;

@Replaces("java.io.FileOutputStream")
final class FileOutputStream_ {
    @Original FileDescriptor fd;

    void open0(String name, boolean append) throws FileNotFoundException {
        Descriptors.of(fd).open(name, Descriptors.WRITE | Descriptors.CREATE | (append ? Descriptors.APPEND : Descriptors.TRUNCATE));
    }

    void write(int value, boolean append) throws IOException {
        Descriptors.of(fd).write(new byte[] {(byte) value}, 0, 1);
    }

    void writeBytes(byte[] bytes, int offset, int length, boolean append) throws IOException {
        Descriptors.of(fd).write(bytes, offset, length);
    }
}
