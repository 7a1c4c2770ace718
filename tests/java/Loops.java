public class Loops {
    public static void main(String[] args) {
        int count = 0;
        for (int i = Integer.MAX_VALUE - 3; i > 0; i++) count++;
        for (byte b = 120; b > 0; b += 3) count += 10;
        for (int i = Integer.MIN_VALUE + 5; i < 0; i -= 2) count += 100;
        System.out.println(count);
        int a = 1, b = 2, c = 3;
        for (int i = 0; i < 10 + args.length; i++) {
            int old = a;
            a = b;
            b = c;
            c = old;
        }
        System.out.println(a + " " + b + " " + c);
    outer:
        for (int i = 0;; i++) {
            int j = 0;
            do {
                if (j == i) continue outer;
                if (i * j == 12) break outer;
                count = count * 3 + j;
            } while (++j < 5);
        }
        System.out.println(count);
        int[] none = null;
        for (int i = 0; i < args.length; i++) count += none.length + 1 / args.length;
        System.out.println(count);
    }
}
