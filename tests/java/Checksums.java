import java.nio.ByteBuffer;
import java.security.*;
import java.util.*;
import java.util.zip.*;

public class Checksums {
    public static void main(String[] args) throws Exception {
        byte[] data = new byte[10_001];
        new Random(3).nextBytes(data);
        for (Checksum sum : new Checksum[] {new CRC32(), new Adler32(), new CRC32C()}) {
            sum.update(data, 3, 9_990);
            sum.update(200);
            sum.update(ByteBuffer.allocateDirect(99).put(data, 0, 99).flip());
            System.out.println(sum.getValue());
        }
        for (String name : List.of("MD5", "sha-1", "SHA-256", "SHA-512", "SHA3-256", "none")) {
            Try.run(() -> System.out.println(HexFormat.of().formatHex(MessageDigest.getInstance(name).digest(data))));
        }
        System.out.println(UUID.randomUUID().version() + " " + (new SecureRandom().nextLong() != new SecureRandom().nextLong()));
    }
}
