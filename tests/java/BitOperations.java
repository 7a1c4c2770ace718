public class BitOperations {
    public static void main(String[] args) {
        for (long l : new long[] {0, 1, -1, 0x0123456789abcdefL, 0x80000000L, Long.MIN_VALUE}) {
            int i = (int) l;
            System.out.println(Integer.bitCount(i) + " " + Integer.numberOfLeadingZeros(i) + " "
                    + Integer.numberOfTrailingZeros(i));
            System.out.println(Long.bitCount(l) + " " + Long.numberOfLeadingZeros(l) + " "
                    + Long.numberOfTrailingZeros(l));
            System.out.println(Integer.reverseBytes(i) + " " + Long.reverseBytes(l) + " "
                    + Short.reverseBytes((short) l));
            System.out.println(Integer.reverse(i) + " " + Integer.rotateLeft(i, -3) + " "
                    + Long.rotateRight(l, 68));
            System.out.println(Long.toUnsignedString(l) + " " + Long.divideUnsigned(l, 7) + " "
                    + Integer.remainderUnsigned(i, 10));
            System.out.println(Math.multiplyHigh(l, -l) + " " + Math.floorMod(i, -5) + " "
                    + Math.floorDiv(l, 3));
            Try.show(() -> Math.multiplyExact(l, 200L));
            Try.show(() -> Math.negateExact(i));
            Try.show(() -> Math.addExact(i, i));
        }
    }
}
