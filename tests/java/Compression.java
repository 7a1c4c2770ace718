// level: O2
// stress: 1009

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;

/** Compressed bytes must be zlib's at each level, and restoring must stop and fail where zlib does. */
public class Compression {
    static final Random RANDOM = new Random(1951);

    /** Words, noise, long runs, or bytes so unevenly common that their codes would be too long. */
    static byte[] sample(int kind, int size) {
        byte[] bytes = new byte[size];
        for (int at = 0; at < size; ) {
            int run = Math.min(size - at, kind == 2 ? RANDOM.nextInt(900) : 1 + RANDOM.nextInt(12));
            int back = 1 + RANDOM.nextInt(1 << RANDOM.nextInt(16));
            boolean repeats = kind % 2 == 0 && back <= at && RANDOM.nextInt(4) > 0;
            for (int end = at + run; at < end; at++) {
                bytes[at] = (byte) (repeats ? bytes[at - back] : kind == 1 ? RANDOM.nextInt(256)
                    : kind == 3 ? Math.log(RANDOM.nextDouble()) * 2 : 'a' + RANDOM.nextInt(20));
            }
        }
        return bytes;
    }

    static byte[] deflate(Deflater deflater, byte[] text, int piece, int flush) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        byte[] room = new byte[flush == Deflater.NO_FLUSH ? 512 : 1 << 17];
        for (int at = 0; at < text.length; at += piece) {
            deflater.setInput(text, at, Math.min(piece, text.length - at));
            while (!deflater.needsInput()) {
                packed.write(room, 0, deflater.deflate(room, 0, room.length, flush));
            }
        }
        for (deflater.finish(); !deflater.finished(); ) {
            packed.write(room, 0, deflater.deflate(room));
        }
        return packed.toByteArray();
    }

    /** The text's checksum and the input left over, or the fault. Three bytes follow the stream. */
    static String inflate(byte[] packed, boolean bare, int piece, byte[] dictionary) {
        Inflater inflater = new Inflater(bare);
        byte[] input = Arrays.copyOf(packed, packed.length + 3), room = new byte[piece];
        CRC32 text = new CRC32();
        try {
            for (int at = 0, count = 0; !inflater.finished(); text.update(room, 0, count = inflater.inflate(room))) {
                if (inflater.needsDictionary()) {
                    inflater.setDictionary(dictionary);
                } else if (inflater.needsInput() && count == 0 && at >= input.length) {
                    return "truncated";
                } else if (inflater.needsInput() && count == 0) {
                    inflater.setInput(input, at, Math.min(piece, input.length - at));
                    at += piece;
                }
            }
            return text.getValue() + " after " + inflater.getBytesRead();
        } catch (DataFormatException fault) {
            return fault.getMessage();
        } finally {
            inflater.end();
        }
    }

    static void show(String title, byte[] packed, boolean bare, byte[] dictionary) {
        System.out.println(title + ": " + packed.length + " " + Arrays.hashCode(packed) + ", "
            + inflate(packed, bare, packed.length < 2000 ? 1 : 1 + RANDOM.nextInt(50000), dictionary));
    }

    public static void main(String[] arguments) throws Exception {
        for (int kind = 0; kind < 4; kind++) {
            for (int size : new int[] {0, 1, 40, 3000, 150_000}) {
                byte[] text = sample(kind, size);
                for (int level = size < 5000 ? 0 : 1; level <= 9; level++) {
                    boolean bare = RANDOM.nextBoolean();
                    show(kind + " " + size + " at " + level, deflate(new Deflater(level, bare), text, level == 0 ? 5000 : 1 + RANDOM.nextInt(40000), Deflater.NO_FLUSH), bare, null);
                }
            }
        }
        byte[] text = sample(0, 140_000);
        System.out.println(inflate(deflate(new Deflater(0), text, 9000, Deflater.NO_FLUSH), false, 777, null).replaceAll(" after.*", ""));
        for (int level : new int[] {2, 6}) {
            for (int setting = 0; setting < 6; setting++) {
                Deflater deflater = new Deflater(level);
                byte[] dictionary = Arrays.copyOfRange(text, 100, setting == 0 ? 900 : 50000);
                if (setting == 0 || setting == 5) {
                    deflater.setDictionary(dictionary);
                } else if (setting < 3) {
                    deflater.setStrategy(setting);
                }
                int flush = setting == 3 ? Deflater.SYNC_FLUSH : setting == 4 ? Deflater.FULL_FLUSH : Deflater.NO_FLUSH;
                show("setting " + setting, deflate(deflater, text, 7001, flush), false, dictionary);
                System.out.println(deflater.getAdler() + " " + deflater.getBytesRead());
            }
        }

        Deflater changing = new Deflater(1);
        ByteBuffer packed = ByteBuffer.allocateDirect(text.length), restored = ByteBuffer.allocateDirect(text.length);
        changing.setInput(text, 0, 70000);
        changing.deflate(packed);
        changing.setLevel(9);
        changing.deflate(packed);
        changing.setInput(ByteBuffer.allocateDirect(70000).put(text, 70000, 70000).flip());
        changing.finish();
        changing.deflate(packed);
        Inflater inflater = new Inflater();
        inflater.setInput(packed.flip());
        System.out.println(inflater.inflate(restored) + " " + inflater.finished() + " " + restored.flip().equals(ByteBuffer.wrap(text)));

        byte[] sound = deflate(new Deflater(), sample(0, 1500), 1500, Deflater.NO_FLUSH);
        for (int bit = 0; bit < 8 * sound.length; bit += bit < 500 ? 1 : 29) {
            byte[] damaged = sound.clone();
            damaged[bit / 8] ^= (byte) (1 << bit % 8);
            System.out.println(bit + " " + inflate(damaged, false, 64, null));
        }
    }
}
