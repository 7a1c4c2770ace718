// stress: 211
import java.io.*;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.*;
import java.nio.file.attribute.FileTime;
import java.util.*;
import java.util.stream.Stream;
import java.util.zip.*;

public class FileSystem {
    public static void main(String[] args) throws Exception {
        Path root = Files.createTempDirectory("jflint");
        Path text = Files.createDirectories(root.resolve("a/b")).resolve("é.txt");
        Files.writeString(text, "one\ntwo\n");
        Files.write(text, List.of("three"), StandardOpenOption.APPEND);
        Files.setLastModifiedTime(text, FileTime.fromMillis(1_234_567));
        System.out.println(Files.readAllLines(text) + " " + Files.size(text) + " " + text.toFile().lastModified());
        Files.createSymbolicLink(root.resolve("link"), root.relativize(text));
        Files.move(Files.copy(root.resolve("link"), root.resolve("copy")), root.resolve("moved"));
        File odd = new File(root.toFile(), "a/../a/./absent/../b");
        System.out.println(root.toRealPath().relativize(odd.getCanonicalFile().toPath()) + " " + odd.exists());

        try (FileChannel channel = FileChannel.open(root.resolve("moved"), StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            channel.write(ByteBuffer.wrap("ONE".getBytes()), 0);
            channel.lock().release();
            System.out.println((char) channel.map(FileChannel.MapMode.READ_ONLY, 0, 5).get(1));
        }
        try (RandomAccessFile file = new RandomAccessFile(root.resolve("moved").toFile(), "rw")) {
            file.seek(4);
            System.out.println(file.readLine() + " " + file.getFilePointer() + " " + file.length());
        }

        File archive = root.resolve("all.zip").toFile();
        try (ZipOutputStream zip = new ZipOutputStream(new FileOutputStream(archive))) {
            zip.putNextEntry(new ZipEntry("numbers"));
            for (int i = 0; i < 3000; i++) zip.write((i * i + " ").repeat(9).getBytes());
        }
        try (ZipFile zip = new ZipFile(archive)) {
            ZipEntry entry = zip.getEntry("numbers");
            System.out.println(entry.getCompressedSize() + " " + Arrays.hashCode(zip.getInputStream(entry).readAllBytes()));
        }
        Try.run(() -> new GZIPInputStream(new ByteArrayInputStream(new byte[] {31, -117, 8, 0, 0, 0, 0, 0, 0, 0, 7, 7})).read());
        Try.run(() -> new FileReader("/no/such/file"));
        Try.run(() -> Files.readString(Path.of("/no/such/file")));

        try (Stream<Path> all = Files.walk(root)) {
            for (Path path : all.sorted(Comparator.reverseOrder()).toList()) {
                System.out.println(root.relativize(path) + " " + Files.isDirectory(path) + " " + path.toFile().delete());
            }
        }
    }
}
