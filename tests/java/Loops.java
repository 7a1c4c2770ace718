import java.util.*;
import java.util.function.IntConsumer;

/** Loops that get a second version, are written out, unrolled or vectorised, at every edge of their ranges. */
public class Loops {
    static long hash;
    static final int[] EDGES = {Integer.MIN_VALUE, Integer.MIN_VALUE + 1, -40, -17, -1, 0, 1, 2, 3, 4, 16, 17, 20, 57, 69, 70, 71,
        Integer.MAX_VALUE - 1, Integer.MAX_VALUE};

    static class Late {
        static int weight = announce();

        static int announce() {
            System.out.println("initialised at " + hash);
            return 3;
        }
    }

    int total;
    int[] own;

    static void shiftUp(int[] to, int[] from, int start, int end, int by) {
        for (int i = start; i < end; i++) to[i] = from[i + by] * 3 + 1;
    }

    static void shiftDown(int[] to, int[] from, int start, int end, int by) {
        for (int i = end; i >= start; i--) to[i] = Math.max(to[i], from[i - by] + 5);
    }

    static void stencil(int[] to, int[] from, int start, int end, int by) {
        for (int i = start; i <= end; i++) to[i] = (from[i - 1] + from[i + 1] >> 1) ^ by << 3;
    }

    static void strided(int[] to, int[] from, int start, int end, int by) {
        for (int i = start; i < end; i += 3) to[i] += from[by + i + 1] - from[by + i];
    }

    static void scaled(int[] to, int[] from, int start, int end, int by) {
        for (int i = start; i < end; i++) to[i] += from[by] * from[i];
    }

    static void limited(int[] to, int[] from, int start, int end, int by) {
        for (int i = start; i < from[by] % 100 && i < end; i++) to[i]--;
    }

    static void gathered(int[] to, int[] from, int start, int end, int by) {
        for (int i = start; i < end; i++) to[by] += from[i] / 7;
    }

    static void guarded(int[] to, int[] from, int start, int end, int by) {
        for (int i = start; i < end; i++) to[i] = i >= by ? from[i - by] : by > 3 ? from[0] : -1;
    }

    static void reduced(int[] to, int[] from, int start, int end, int by) {
        int sum = by, bits = by, least = by, most = by, all = -1;
        for (int i = start; i < end; i++) {
            sum += from[i] * to[i];
            bits ^= from[i] >>> by;
            least = Math.min(least, from[i]);
            if (to[i] > most) most = to[i];
            all &= to[i] | 64;
        }
        note(Objects.hash(sum, bits, least, most, all));
    }

    static void widened(int[] to, int[] from, int start, int end, int by) {
        long sum = by, count = 0;
        long[] wide = new long[70];
        for (int i = start; i < end; i++) {
            sum += from[i] * 40_000_000;
            count += by;
            wide[i] += (long) to[i] - by << 30;
        }
        for (int i = start; i < end; i++) {
            if (from[i] > by) count++;
            if (to[i] != by) continue;
            sum++;
        }
        note(Objects.hash(sum, count, Arrays.hashCode(wide)));
    }

    static void running(int[] to, int[] from, int start, int end, int by) {
        int sum = by;
        for (int i = start; i < end; i++) to[i] = sum += from[i];
    }

    static void floats(int n) {
        double[] x = new double[n], y = new double[n];
        float[] z = new float[n];
        long[] w = new long[n];
        for (int i = 0; i < n; i++) w[i] = (long) (z[i] = (float) (x[i] = i % 5 == 4 ? Double.NaN : 1e9 / (i - 3)));
        for (int i = 0; i < n; i++) y[i] = -Math.sqrt(Math.abs(x[i])) / 3 + x[i] * 0.1;
        for (int i = n - 1; i > 0; i--) z[i] = z[i] * 0.3f - 1;
        long bits = 0;
        for (int i = 0; i < n; i++) bits += w[i] << 7 ^ w[i] >>> 3;
        double sum = 0;
        for (int i = 0; i < n; i += 5) sum += y[i];
        note(Objects.hash(Arrays.hashCode(y), Arrays.hashCode(z), bits, sum));
    }

    static void narrow(int n) {
        byte[] b = new byte[n];
        char[] c = new char[n];
        short[] s = new short[n];
        boolean[] z = new boolean[n];
        int[] whole = new int[n];
        long[] wide = new long[n];
        for (int i = 0; i < n; i++) b[i] = (byte) (i * 77 + n);
        for (int i = n - 1; i >= 0; i--) c[i] = (char) (b[i] * 511 - i);
        for (int i = 0; i < n; i++) s[i] = (short) ((b[i] & 255) + c[i] >> 1);
        for (int i = 0; i < n; i++) z[i] = s[i] < b[i];
        for (int i = 0; i < n; i++) whole[i] = (int) (Math.abs(s[i]) * 99999.5f);
        for (int i = 0; i < n; i++) wide[i] = (long) whole[i] << 9 ^ i;
        for (int i = 0; i < n; i++) b[i] ^= wide[i] > 1L << 35 ? (int) wide[i] : n;
        int count = 0;
        long sum = 0;
        for (int i = 0; i < n; i++) if (z[i]) count++;
        for (int i = 0; i < n; i++) if (c[i] != 'a') sum += b[i] + c[i];
        note(Arrays.deepHashCode(new Object[] {b, c, s, z, whole, wide, count, sum}));
    }

    void fields(Loops other, int n) {
        for (int i = 0; i < n; i++) {
            total += own[i];
            if (own[i] % 16 == 7) own = other.own;
        }
        for (int i = 0; i < n; i++) total += other.total;
    }

    static int neighbours(int[][] grid, int row, int column) {
        int sum = 0;
        for (int down = -1; down <= 1; down++) {
            for (int right = 1; right >= -1; right--) sum = 3 * sum + grid[row + down][column + right];
        }
        return sum;
    }

    static int late(int[] values) {
        int sum = 0;
        for (int value : values) sum += value > 60 ? Late.weight : 1;
        return sum;
    }

    static void note(int value) {
        hash = 31 * hash + value;
    }

    static void attempt(int n, IntConsumer action) {
        try {
            action.accept(n);
        } catch (ArrayIndexOutOfBoundsException fault) {
            note(fault.getMessage().hashCode());
        } catch (NullPointerException fault) {
            note(-1);
        }
    }

    static int[] numbers(int length, int seed) {
        int[] numbers = new int[length];
        Arrays.setAll(numbers, i -> (i * 7919 + seed) % 211 - 40);
        return numbers;
    }

    interface Kernel {
        void run(int[] to, int[] from, int start, int end, int by);
    }

    public static void main(String[] args) {
        Kernel[] kernels = {Loops::shiftUp, Loops::shiftDown, Loops::stencil, Loops::strided, Loops::scaled, Loops::limited,
            Loops::gathered, Loops::guarded, Loops::reduced, Loops::widened, Loops::running};
        int[] first = numbers(70, 1), second = numbers(90, 2);
        for (Kernel kernel : kernels) {
            for (int start : new int[] {Integer.MIN_VALUE, -1, 0, 1, 20, Integer.MAX_VALUE - 1}) {
                for (int end : new int[] {Integer.MIN_VALUE, 0, 8, 9, 30, 50, 69, 70, Integer.MAX_VALUE}) {
                    for (int by : EDGES) {
                        int[] to = first.clone();
                        for (int[] from : new int[][] {second, to, by == 0 ? null : first}) {
                            attempt(by, n -> kernel.run(to, from, start, end, n));
                            note(Arrays.hashCode(to));
                        }
                    }
                }
            }
            System.out.println(hash);
        }
        for (int n = 0; n < 40; n++) {
            floats(n);
            narrow(n + n / 20 * 30);
            Loops a = new Loops(), b = n % 2 == 0 ? a : new Loops();
            b.own = numbers(30, 4);
            a.own = numbers(35, n);
            attempt(n, count -> a.fields(count % 7 == 6 ? null : b, count));
            note(a.total);
            int[][] grid = {first, second, numbers(5, n), null};
            attempt(n, at -> note(neighbours(grid, at % 3, at / 3)));
            note(late(numbers(n, 0)));
        }
        System.out.println(hash);
    }
}
