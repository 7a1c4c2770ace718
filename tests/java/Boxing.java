public class Boxing {
    public static void main(String[] args) {
        Integer a = 127, b = 127, c = 128, d = 128;
        Long e = -128L, f = -128L;
        Character g = 'g', h = 'g';
        System.out.println((a == b) + " " + (c == d) + " " + c.equals(d) + " " + (e == f) + " "
                + (g == h) + " " + e.equals(-128));
        Double nan = Double.NaN, zero = 0.0;
        System.out.println(nan.equals(Double.NaN) + " " + zero.equals(-0.0) + " "
                + Boolean.TRUE.hashCode() + " " + e.hashCode());
        Object promoted = args.length == 0 ? a : zero;
        System.out.println(promoted + " " + Integer.TYPE + " " + Integer.toString(-255, 16) + " "
                + Long.toBinaryString(37));
        Try.show(() -> Integer.parseInt("-2147483648"));
        Try.show(() -> Integer.parseInt("2147483648"));
        Try.show(() -> Long.decode("0x7f"));
        Try.show(() -> Byte.parseByte("200"));
        for (int start : new int[] {-131, 125, 65533}) {
            for (int n = start; n < start + 5; n++) System.out.println(identities(n) + " " + carried(n));
        }
        System.out.println(viaShortArrays(args.length));
    }

    @SuppressWarnings("synchronization")
    static String identities(int n) {
        Integer once = n, same = once;
        Short small = (short) n;
        Character letter = (char) n;
        synchronized (once) {
            return (once == same) + " " + (once == Integer.valueOf(n)) + " " + Thread.holdsLock(n) + " "
                    + (small == Short.valueOf((short) n)) + " " + (letter == Character.valueOf((char) n))
                    + " " + (Long.valueOf(n) == Long.valueOf(n)) + " " + (int) letter + " " + small
                    + " " + (long) Long.valueOf(n + (1L << 32));
        }
    }

    static String carried(int n) {
        Long total = 0L, first = null;
        for (int i = 0; i < 3; i++) {
            total += n;
            if (i == 2) first = total;
        }
        return total + " " + (first == total) + " " + (total == Long.valueOf(3L * n));
    }

    static int greatest(int... numbers) {
        int most = numbers[0];
        for (int number : numbers) most = Math.max(most, number);
        return most;
    }

    static int viaShortArrays(int zero) {
        int[] total = {zero, 0};
        for (int i = 0; i < 20; i++) {
            for (int[] step : new int[][] {{0, i}, {i, -1}}) total[1] += greatest(step[0], step[1], 7);
            try {
                Object[] boxes = i % 7 == 0 ? new Long[1] : new Integer[2];
                boxes[0] = i;
                total[0] += (Integer) boxes[0] + (new int[2])[i % 3];
            } catch (ArrayStoreException | ArrayIndexOutOfBoundsException e) {
                total[0] += e.getMessage().length();
            }
        }
        return total[0] * 1000 + total[1];
    }
}
