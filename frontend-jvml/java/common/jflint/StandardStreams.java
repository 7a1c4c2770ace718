package jflint;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;

/** {@code System.in}, {@code out} and {@code err}, each made when it is first used. */
public final class StandardStreams {
    static final class In {
        static InputStream in = new BufferedInputStream(new FileInputStream(FileDescriptor.in));
    }

    static final class Out {
        static PrintStream out = printer(FileDescriptor.out, SystemProperties.given("stdout.encoding", SystemProperties.given("sun.stdout.encoding", null)));
    }

    static final class Err {
        static PrintStream err = printer(FileDescriptor.err, SystemProperties.given("stderr.encoding", SystemProperties.given("sun.stderr.encoding", null)));
    }

    private StandardStreams() {}

    private static PrintStream printer(FileDescriptor descriptor, String encoding) {
        Charset charset = encoding != null ? Charsets.keptOrUtf8(encoding)
            : Build.release() >= 25 ? SystemProperties.nativeCharset() : Charset.defaultCharset();
        return new PrintStream(new BufferedOutputStream(new FileOutputStream(descriptor), 128), true, charset);
    }
}
