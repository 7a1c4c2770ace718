import java.nio.*;
import java.nio.charset.*;
import java.util.*;

public class Charsets {
    public static void main(String[] args) throws Exception {
        String text = "aé€😀\ud800";
        for (Charset charset : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16,
                     StandardCharsets.ISO_8859_1, StandardCharsets.US_ASCII)) {
            byte[] bytes = text.getBytes(charset);
            System.out.println(charset + " " + HexFormat.of().formatHex(bytes) + " "
                    + new String(bytes, charset));
        }
        byte[] malformed = {'a', (byte) 0xc3, '(', (byte) 0xff};
        System.out.println(new String(malformed, "utf8") + " "
                + Base64.getEncoder().encodeToString(malformed));
        Try.show(() -> StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(malformed)));
        Try.show(() -> Charset.forName("no-such-charset"));
    }
}
