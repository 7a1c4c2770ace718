import java.io.*;
import org.tukaani.xz.*;

/** Compresses or restores a file. */
public class Driver {
    public static void main(String[] args) throws IOException {
        boolean packs = args[0].equals("pack");
        FilterOptions[] filters = {new X86Options(), new LZMA2Options()};
        try (InputStream in = packs ? new FileInputStream(args[1]) : new SeekableXZInputStream(new SeekableFileInputStream(args[1]));
                OutputStream file = new FileOutputStream(args[2]);
                OutputStream out = packs ? new XZOutputStream(file, filters, XZ.CHECK_SHA256) : file) {
            System.out.println(in.transferTo(out) + " bytes");
        }
    }
}
