import java.io.*;
import java.nio.file.*;
import java.util.Arrays;
import org.apache.commons.compress.archivers.*;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.compressors.CompressorStreamFactory;

/** Packs a file in several formats, and unpacks it by detecting them. */
public class Driver {
    public static void main(String[] args) throws Exception {
        byte[] data = Files.readAllBytes(Path.of(args[0]));
        TarArchiveEntry tar = new TarArchiveEntry("dätä");
        tar.setSize(data.length);
        tar.setModTime(0);
        ZipArchiveEntry zip = new ZipArchiveEntry("dätä");
        zip.setTime(1_000_000_000_000L);
        for (String format : new String[] {"tar.gz", "tar.bzip2", "tar.snappy-framed", "zip.deflate"}) {
            String[] parts = format.split("\\.");
            try (ArchiveOutputStream out = new ArchiveStreamFactory().createArchiveOutputStream(parts[0],
                    new CompressorStreamFactory().createCompressorOutputStream(parts[1], new FileOutputStream(format)))) {
                out.putArchiveEntry(parts[0].equals("tar") ? tar : zip);
                out.write(data);
                out.closeArchiveEntry();
            }
            InputStream plain = new CompressorStreamFactory().createCompressorInputStream(new BufferedInputStream(new FileInputStream(format)));
            try (ArchiveInputStream in = new ArchiveStreamFactory().createArchiveInputStream(new BufferedInputStream(plain))) {
                System.out.println(format + " " + in.getNextEntry().getName() + " " + Arrays.equals(data, in.readAllBytes()));
            }
        }
    }
}
