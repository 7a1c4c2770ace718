// package: libxz-java
// jar: xz.jar
// stdin-bytes: 10000000
import java.io.*;
import java.util.Arrays;
import org.tukaani.xz.*;

/** Compresses standard input to standard output, and checks that it can be restored. */
public class Xz {
    public static void main(String[] args) throws IOException {
        byte[] original = System.in.readAllBytes();
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new XZOutputStream(packed, new LZMA2Options())) {
            out.write(original);
        }
        byte[] restored =
                new XZInputStream(new ByteArrayInputStream(packed.toByteArray())).readAllBytes();
        if (!Arrays.equals(original, restored)) throw new IOException("the restored bytes differ");
        packed.writeTo(System.out);
        System.out.flush();
    }
}
