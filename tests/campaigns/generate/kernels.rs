//! Random Java of the kind that the loop passes reshape: short counted loops over arrays, each run with
//! ranges that fit and that do not, and with arrays that are shared or missing.

use fastrand::Rng;

use super::fill;

const SUPPORT: &str = r#"
class Main {
  interface Kernel { long run(int[] a, int[] b, long[] c, double[] d, float[] f, int[][] g, Main o, int m, int n, int p); }
  int field, limit;
  int[] own;
  static byte[] x, y;
  static short[] h;
  static char[] w;
  static boolean[] z;
  static int shared;
  static void run(long seed, Kernel kernel) {
    java.util.Random random = new java.util.Random(seed);
    int[] odd = {Integer.MIN_VALUE, Integer.MIN_VALUE + 2, -70, -1, 63, 64, 65, Integer.MAX_VALUE - 2, Integer.MAX_VALUE};
    long sum = 0;
    for (int round = 0; round < 150; round++) {
      int[] a = random.ints(64, -50, 50).toArray(), other = random.ints(56 + round % 16).toArray();
      int[] b = round % 3 == 0 ? a : round % 50 == 1 ? null : other;
      long[] c = random.longs(64).toArray();
      double[] d = random.doubles(64).toArray();
      float[] f = new float[64];
      x = new byte[64];
      random.nextBytes(x);
      y = round % 5 == 0 ? x : x.clone();
      h = new short[64];
      w = new char[64];
      z = new boolean[64];
      for (int i = 0; i < 64; i++) { h[i] = (short) c[i]; w[i] = (char) (c[i] >> 16); z[i] = c[i] < 0; f[i] = (float) c[i] / (1L << i); }
      Main o = new Main();
      o.own = round % 4 == 0 ? a : other;
      int[] numbers = {random.nextInt(24), 20 + random.nextInt(44), random.nextInt(41) - 20};
      if (round % 4 == 3) numbers[random.nextInt(3)] = odd[random.nextInt(odd.length)];
      o.limit = numbers[1];
      try {
        sum += kernel.run(a, b, c, d, f, new int[][] {a, other, b}, round == 7 ? null : o, numbers[0], numbers[1], numbers[2]);
      } catch (ArrayIndexOutOfBoundsException fault) {
        sum += fault.getMessage().hashCode();
      } catch (NullPointerException | ArithmeticException fault) {
        sum += fault.getClass().getName().length();
      }
      sum = sum * 31 + java.util.Arrays.deepHashCode(new Object[] {a, other, c, d, f, x, y, h, w, z, o.field, o.limit, shared});
    }
    System.out.println(seed + " " + sum);
  }
"#;

/// Every round indexes an array by the counter, so no loop runs for long.
fn forms(hole: &str, depth: u32) -> &'static str {
    match (hole, depth) {
        ("loop", _) => {
            "for (int `header`) { `walk` };;for (int `header`) { `walk` };;for (int `header`) { `walk` `statement` };;
             for (int `header`) { `statement` `walk` `statement` };;
             for (int k = 0; k < 3; k++) for (int `header`) { `walk` g[k][`index`] += `int`; }"
        }
        ("header", _) => {
            "i = m; i < n; i++;;i = m; i < n; i++;;i = m; i <= n; i++;;i = n; i > m; i--;;i = n; i >= m; i--;;
             i = 1; i < a.length - 1; i++;;i = m; i < n; i += 2;;i = n; i >= m; i -= 3;;i = 0; i < o.limit; i++;;
             i = 2; i < 5; i++;;i = m; i < n && i < b.length; i++;;i = m; i < g[0][3] + 40; i++;;i = 3; i >= 0; i--"
        }
        ("walk", _) => {
            "`ints`[`index`] = `int`;;;`ints`[`index`] += `int`;;;c[`index`] ^= `long`;;;d[`index`] = `double`;;;
             f[`index`] = f[`index`] * 0.5f + p;;;s += `ints`[`index`];;;t += `ints`[`index`];;;t += c[`index`] >>> 3;;;
             s = Math.min(s, `ints`[`index`]);;;u += d[`index`];;;o.field += `ints`[`index`];;;a[p & 7] += b[`index`];;;
             x[`index`] = (byte) `small`;;;x[`index`] ^= `small`;;;h[`index`] += `small`;;;w[`index`] = (char) `small`;;;
             z[`index`] = `small` > `small`;;;s += y[`index`] * `small`;;;t += w[`index`] - `small`;;;a[`index`] = `small`;;;f[`index`] = `small`;;;
             if (z[`index`]) s++;;;if (h[`index`] > `small`) s += `small`;"
        }
        ("statement", _) => {
            "`walk`;;`walk`;;s ^= `int`;;;if (`test`) `walk`;;if (`test`) s++;;;if (`test`) break;;;t += s;;;
             if (`test`) `walk` else `walk`;;if (`test`) o.own = b;;;shared += `int`;;;if (`test`) o.limit--;"
        }
        ("test", _) => "p > 0;;i > p;;`int` > `int`;;`int` == 3;;b != null;;o.field < 0",
        ("ints", _) => "a;;a;;b;;b;;o.own;;g[1];;g[p & 3]",
        ("index", _) => "i;;i;;i;;i;;i + 1;;i - 1;;i + p;;i - p;;p + i + 2;;i + 17;;i - m;;i + b[0] % 3;;63 - i",
        ("int", ..4) => {
            "`ints`[`index`];;`ints`[`index`];;(`int` + `int`);;(`int` * `int`);;(`int` ^ `int`);;(`int` >> p);;(`int` << 3);;
             Math.max(`int`, `int`);;p;;5;;`ints`[m];;o.field;;(`int` / p);;(`int` % 7);;i;;s"
        }
        ("int", _) => "`ints`[`index`];;p;;3",
        ("small", ..5) => {
            "y[`index`];;(y[`index`] & 255);;h[`index`];;w[`index`];;(`small` + `small`);;(`small` * `small`);;(`small` - `small`);;
             (`small` >> 2);;(`small` << p);;(byte) `small`;;(char) `small`;;Math.abs(`small`);;(`small` < p ? `small` : 7);;
             (z[`index`] ? 1 : 0);;(int) c[`index`];;(int) (f[`index`] * 0.5f);;a[`index`];;i;;(i + p);;p;;300"
        }
        ("small", _) => "x[`index`];;w[`index`];;p",
        ("long", _) => "c[`index`];;(c[`index`] + `int`);;(c[`index`] << p);;(long) `int`;;t",
        _ => "d[`index`] * 3 - d[`index`];;Math.sqrt(d[`index`]) + p;;-d[`index`] / d[m];;d[`index`] + u",
    }
}

pub fn batch(seeds: &[u64]) -> String {
    let (mut text, mut runs) = (SUPPORT.to_owned(), String::new());
    for &seed in seeds {
        let random = &mut Rng::with_seed(seed);
        let loops = [0, 1].map(|_| fill(random, forms, "loop", 0));
        text += &format!(
            "  static long k{seed}(int[] a, int[] b, long[] c, double[] d, float[] f, int[][] g, Main o, int m, int n, int p) {{
    int s = p; long t = m; double u = 0;
    {}
    return s + 31 * t + Double.hashCode(u);
  }}\n",
            loops[..1 + seed as usize % 2].join("\n    ")
        );
        runs += &format!("    run({seed}L, Main::k{seed});\n");
    }
    format!("{text}  public static void main(String[] args) {{\n{runs}  }}\n}}\n")
}
