/** Brightens and blurs an image, plays Life, and sums vectors: simple loops over flat arrays. */
public class Pixels {
    final int width, height;
    byte[] data;

    Pixels(int width, int height) {
        this.width = width;
        this.height = height;
        data = new byte[width * height];
        int seed = 12345;
        for (int i = 0; i < data.length; i++) {
            seed = seed * 1103515245 + 12345;
            data[i] = (byte) (seed >>> 16);
        }
    }

    int get(int x, int y) {
        return data[y * width + x] & 0xff;
    }

    void blur() {
        byte[] result = data.clone();
        for (int y = 1; y < height - 1; y++) {
            for (int x = 1; x < width - 1; x++) {
                int sum = 4 * get(x, y) + get(x - 1, y) + get(x + 1, y) + get(x, y - 1) + get(x, y + 1);
                result[y * width + x] = (byte) Math.min(255, sum / 8 + 1);
            }
        }
        data = result;
    }

    int[] histogram() {
        int[] counts = new int[256];
        for (byte value : data) counts[value & 0xff]++;
        return counts;
    }

    static int life(int size, int generations) {
        boolean[][] cells = new boolean[size][size];
        for (int i = 0; i < size * size; i++) cells[i / size][i % size] = i * 2654435761L % 97 < 30;
        int births = 0;
        for (int generation = 0; generation < generations; generation++) {
            boolean[][] next = new boolean[size][size];
            for (int row = 0; row < size; row++) {
                for (int column = 0; column < size; column++) {
                    int neighbours = 0;
                    for (int dr = -1; dr <= 1; dr++) {
                        for (int dc = -1; dc <= 1; dc++) {
                            if (dr == 0 && dc == 0) continue;
                            if (cells[(row + dr + size) % size][(column + dc + size) % size]) neighbours++;
                        }
                    }
                    next[row][column] = neighbours == 3 || neighbours == 2 && cells[row][column];
                    if (next[row][column] && !cells[row][column]) births++;
                }
            }
            cells = next;
        }
        return births;
    }

    static long vectors(int length, int rounds) {
        int[] a = new int[length], b = new int[length];
        float[] x = new float[length], y = new float[length];
        for (int i = 0; i < length; i++) x[i] = b[i] = i % 17;
        long total = 0;
        for (int round = 0; round < rounds; round++) {
            for (int i = 0; i < length; i++) a[i] += b[i] ^ round;
            for (int i = 0; i < length; i++) y[i] = 0.5f * y[i] + x[i];
            int sum = 0;
            for (int value : a) sum += value;
            total += sum + (long) y[round % length];
        }
        return total;
    }

    public static void main(String[] args) {
        Pixels image = new Pixels(1024, 768);
        long check = 0;
        for (int round = 0; round < 200; round++) {
            image.blur();
            check = 31 * check + java.util.Arrays.hashCode(image.histogram());
        }
        System.out.println(check);
        System.out.println(life(256, 400));
        System.out.println(vectors(4096, 200_000));
    }
}
