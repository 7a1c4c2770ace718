/** A Fourier transform, a spectral norm and the Mandelbrot set: floating point in loops. */
public class Signals {
    static void transform(double[] re, double[] im, boolean inverse) {
        int n = re.length, shift = Integer.numberOfLeadingZeros(n) + 1;
        for (int i = 0; i < n; i++) {
            int j = Integer.reverse(i) >>> shift;
            if (i >= j) continue;
            double r = re[i], m = im[i];
            re[i] = re[j];
            im[i] = im[j];
            re[j] = r;
            im[j] = m;
        }
        for (int length = 2; length <= n; length *= 2) {
            double angle = (inverse ? 2 : -2) * Math.PI / length;
            double stepRe = Math.cos(angle), stepIm = Math.sin(angle);
            for (int start = 0; start < n; start += length) {
                double wRe = 1, wIm = 0;
                for (int k = 0; k < length / 2; k++) {
                    int a = start + k, b = a + length / 2;
                    double tRe = re[b] * wRe - im[b] * wIm, tIm = re[b] * wIm + im[b] * wRe;
                    re[b] = re[a] - tRe;
                    im[b] = im[a] - tIm;
                    re[a] += tRe;
                    im[a] += tIm;
                    double next = wRe * stepRe - wIm * stepIm;
                    wIm = wRe * stepIm + wIm * stepRe;
                    wRe = next;
                }
            }
        }
        for (int i = 0; inverse && i < n; i++) {
            re[i] /= n;
            im[i] /= n;
        }
    }

    static long roundTrips(int size, int rounds) {
        double[] re = new double[size], im = new double[size];
        for (int i = 0; i < size; i++) re[i] = i * 31 % 101;
        for (int round = 0; round < 2 * rounds; round++) transform(re, im, round % 2 == 1);
        long sum = 0;
        for (double value : re) sum += Math.round(value);
        return sum;
    }

    static double entry(int i, int j) {
        return 1.0 / ((i + j) * (i + j + 1) / 2 + i + 1);
    }

    static double[] times(double[] vector, boolean transposed) {
        double[] result = new double[vector.length];
        for (int i = 0; i < vector.length; i++) {
            for (int j = 0; j < vector.length; j++) {
                result[i] += (transposed ? entry(j, i) : entry(i, j)) * vector[j];
            }
        }
        return result;
    }

    static double spectralNorm(int n) {
        double[] u = new double[n], v = u;
        java.util.Arrays.fill(u, 1);
        for (int round = 0; round < 10; round++) {
            v = times(times(u, false), true);
            u = times(times(v, false), true);
        }
        double uv = 0, vv = 0;
        for (int i = 0; i < n; i++) {
            uv += u[i] * v[i];
            vv += v[i] * v[i];
        }
        return Math.sqrt(uv / vv);
    }

    static long mandelbrot(int size) {
        long steps = 0;
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                double cx = 2.0 * column / size - 1.5, cy = 2.0 * row / size - 1, x = 0, y = 0;
                for (int i = 0; i < 200 && x * x + y * y <= 4; i++, steps++) {
                    double next = x * x - y * y + cx;
                    y = 2 * x * y + cy;
                    x = next;
                }
            }
        }
        return steps;
    }

    public static void main(String[] args) {
        System.out.println(roundTrips(1 << 14, 700));
        System.out.println(spectralNorm(2500));
        System.out.println(mandelbrot(1500));
    }
}
