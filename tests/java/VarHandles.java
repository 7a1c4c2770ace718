import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** A constant handle is compiled apart from one that is not, so each access is made both ways. */
public class VarHandles {
    char letter = 0xfff0;
    long count;
    boolean flag;
    String text;
    static short shared;

    static final VarHandle LETTER, COUNT, FLAG, TEXT;
    static final VarHandle BYTES = MethodHandles.arrayElementVarHandle(byte[].class);
    static final VarHandle TEXTS = MethodHandles.arrayElementVarHandle(String[].class);
    static final VarHandle BIG_INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);
    static final VarHandle BIG_CHARS = MethodHandles.byteArrayViewVarHandle(char[].class, ByteOrder.BIG_ENDIAN);
    static final VarHandle BUFFERED = MethodHandles.byteBufferViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);

    static {
        try {
            MethodHandles.Lookup lookup = MethodHandles.lookup();
            LETTER = lookup.findVarHandle(VarHandles.class, "letter", char.class);
            COUNT = lookup.findVarHandle(VarHandles.class, "count", long.class);
            FLAG = lookup.findVarHandle(VarHandles.class, "flag", boolean.class);
            TEXT = lookup.findVarHandle(VarHandles.class, "text", String.class);
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
        }
    }

    static void attempt(Runnable action) {
        try {
            action.run();
        } catch (RuntimeException e) {
            System.out.println(e.getClass().getName());
        }
    }

    static void constant(VarHandles own, byte[] bytes, String[] texts) {
        System.out.println((int) (char) LETTER.getAndAdd(own, (char) 0x11) + " " + LETTER.compareAndSet(own, (char) 1, (char) 0xfffe)
                + " " + (int) (char) LETTER.compareAndExchange(own, (char) 0xfffe, 'a') + " " + (long) COUNT.getAndSet(own, 5L << 40)
                + " " + (long) COUNT.getAndAdd(own, 1) + " " + FLAG.compareAndSet(own, false, true) + " " + (boolean) FLAG.getVolatile(own)
                + " " + TEXT.compareAndSet(own, null, "one") + " " + (String) TEXT.getAndSet(own, "two"));
        System.out.println((long) COUNT.getAndBitwiseOr(own, -16L) + " " + (long) COUNT.getAndBitwiseAndAcquire(own, 0x1ffL) + " " + own.count
                + " " + (int) (char) LETTER.getAndBitwiseXorRelease(own, (char) 0x8001) + " " + (int) own.letter
                + " " + (boolean) FLAG.getAndBitwiseXor(own, true) + " " + own.flag + " " + (byte) BYTES.getAndBitwiseOr(bytes, 5, (byte) 6));
        attempt(() -> TEXT.getAndBitwiseOr(own, "none"));
        BIG_INTS.set(bytes, 1, 0x80a0b0c0);
        BYTES.getAndAdd(bytes, 0, (byte) -3);
        TEXTS.setRelease(texts, 1, "set");
        System.out.println(Arrays.toString(bytes) + " " + (int) BIG_INTS.get(bytes, 0) + " " + (int) (char) BIG_CHARS.get(bytes, 1)
                + " " + (String) TEXTS.getAcquire(texts, 1));
        attempt(() -> COUNT.set((VarHandles) null, 1L));
        attempt(() -> BIG_INTS.set(bytes, 3, 0));
        attempt(() -> TEXTS.set(texts, -1, "none"));
        attempt(() -> TEXT.set(own, (Object) 1));
    }

    static void passed(VarHandle[] all, VarHandles own, byte[] bytes) {
        all[2].set(bytes, 1, 0x80a0b0c0);
        System.out.println((int) (char) all[0].getAndAdd(own, (char) 0x11) + " " + all[1].compareAndSet(own, null, "one") + " " + all[2].get(bytes, 0));
        attempt(() -> all[2].set(bytes, 3, 0));
    }

    public static void main(String[] args) throws ReflectiveOperationException {
        constant(new VarHandles(), new byte[6], new String[2]);
        passed(new VarHandle[] {LETTER, TEXT, BIG_INTS}, new VarHandles(), new byte[6]);
        VarHandle statics = MethodHandles.lookup().findStaticVarHandle(VarHandles.class, "shared", short.class);
        System.out.println(statics.getAndAdd((short) -2) + " " + shared);
        for (ByteBuffer buffer : new ByteBuffer[] {ByteBuffer.allocate(12).position(2).slice(), ByteBuffer.allocateDirect(10)}) {
            BUFFERED.set(buffer, 4, 0x01020304);
            System.out.println(buffer.getInt(4) + " " + (int) BUFFERED.get(buffer, 5) + " " + (buffer.isDirect() && BUFFERED.compareAndSet(buffer, 4, 0x01020304, 7)));
            attempt(() -> BUFFERED.set(buffer, 7, 0));
            attempt(() -> BUFFERED.set(buffer.asReadOnlyBuffer(), 0, 0));
        }
    }
}
