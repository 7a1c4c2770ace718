import java.io.*;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.*;
import java.util.zip.CRC32;

/** Serialises records, compresses them by LZW, and takes checksums: bytes, buffers and streams. */
public class Codecs {
    static byte[] serialise(int count, Random random) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            for (int i = 0; i < count; i++) {
                out.writeInt(i);
                out.writeLong(1_700_000_000_000L + random.nextInt(5000));
                out.writeDouble(random.nextInt(100) / 4.0);
                out.writeUTF("sensor-" + random.nextInt(40));
            }
        }
        return bytes.toByteArray();
    }

    static long deserialise(byte[] data) {
        long total = 0;
        for (ByteBuffer buffer = ByteBuffer.wrap(data); buffer.hasRemaining(); ) {
            total += buffer.getInt() + buffer.getLong() + (long) buffer.getDouble();
            byte[] name = new byte[buffer.getShort()];
            buffer.get(name);
            total += Arrays.hashCode(name);
        }
        return total;
    }

    static int compressedLength(byte[] data, int length) {
        Map<Integer, Integer> codes = new HashMap<>();
        int current = data[0] & 0xff, emitted = 1;
        for (int i = 1; i < length; i++) {
            int next = data[i] & 0xff, key = current << 8 | next;
            Integer known = codes.get(key);
            if (known == null) {
                if (codes.size() < 4096) codes.put(key, 256 + codes.size());
                emitted++;
            }
            current = known == null ? next : known;
        }
        return emitted;
    }

    static long fnv(byte[] data) {
        long hash = 0xcbf29ce484222325L;
        for (byte b : data) hash = (hash ^ (b & 0xff)) * 0x100000001b3L;
        return hash;
    }

    static long checksums(byte[] data) throws Exception {
        CRC32 crc = new CRC32();
        crc.update(data);
        byte[] again = Base64.getDecoder().decode(Base64.getEncoder().encodeToString(data));
        if (!Arrays.equals(data, again)) throw new AssertionError();
        return crc.getValue() ^ fnv(data) ^ fnv(MessageDigest.getInstance("SHA-256").digest(data))
                ^ fnv(MessageDigest.getInstance("MD5").digest(data));
    }

    public static void main(String[] args) throws Exception {
        Random random = new Random(13);
        long check = 0;
        for (int round = 0; round < 60; round++) {
            byte[] data = serialise(50_000, random);
            check = 31 * check + deserialise(data) + compressedLength(data, data.length / 4) + checksums(data);
        }
        System.out.println(check);
    }
}
