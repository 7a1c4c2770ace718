import java.nio.*;

public class Buffers {
    public static void main(String[] args) {
        ByteBuffer buffer = ByteBuffer.allocate(32);
        buffer.put((byte) 1)
                .putInt(0x01020304)
                .putLong(-2)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putShort((short) 5)
                .putDouble(0.5);
        System.out.println(java.util.Arrays.toString(buffer.array()) + " " + buffer.flip());
        System.out.println(buffer.getInt(1) + " " + buffer.getLong(3) + " " + buffer.getDouble(15)
                + " " + (int) buffer.getChar(5));
        int[] ints = new int[3];
        buffer.asIntBuffer().get(ints);
        System.out.println(java.util.Arrays.toString(ints) + " "
                + buffer.slice(1, 4).compareTo(buffer) + " " + buffer.hashCode());
        Try.show(() -> buffer.getLong(20));
        Try.show(() -> buffer.asReadOnlyBuffer().put((byte) 0));
    }
}
