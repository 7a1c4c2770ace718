// through: ir
// stress: 503
import java.io.*;
import java.util.*;
import org.tukaani.xz.*;

/** A real library, from its jar as Debian ships it. */
public class Xz {
    static byte[] restore(byte[] packed) throws IOException {
        return new XZInputStream(new ByteArrayInputStream(packed)).readAllBytes();
    }

    public static void main(String[] args) throws Exception {
        Random random = new Random(7);
        byte[] data = new byte[200_000];
        for (int i = 0; i < data.length; i++) {
            data[i] = i > 500 && random.nextInt(20) > 0 ? data[i - 500 + i / 9000]
                                                        : (byte) random.nextInt(64);
        }
        for (int preset : new int[] {0, 4}) {
            ByteArrayOutputStream sink = new ByteArrayOutputStream();
            FilterOptions[] filters = {new X86Options(), new LZMA2Options(preset)};
            try (OutputStream out = new XZOutputStream(
                         sink, filters, preset == 0 ? XZ.CHECK_CRC32 : XZ.CHECK_CRC64)) {
                out.write(data);
            }
            byte[] packed = sink.toByteArray();
            System.out.println(packed.length + " " + Arrays.hashCode(packed) + " "
                    + Arrays.equals(data, restore(packed)));
            packed[packed.length / 2] ^= 1;
            Try.run(() -> restore(packed));
        }
    }
}
