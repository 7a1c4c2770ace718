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
    }
}
