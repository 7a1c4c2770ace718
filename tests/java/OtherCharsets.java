// level: O0
// stress: 10007

import java.io.ByteArrayOutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HexFormat;

/** Every charset of the JDK encodes and decodes as on the JVM. */
public class OtherCharsets {
    public static void main(String[] arguments) throws Exception {
        StringBuilder text = new StringBuilder("😀𠀋");
        byte[] bytes = new byte[20000];
        for (int i = 0; i < bytes.length; i++) {
            text.append((char) (i < 1300 ? i : i * 7 % 0xd000));
            bytes[i] = (byte) (i * i / 13);
        }
        for (Charset charset : Charset.availableCharsets().values()) {
            System.out.println(charset + " " + charset.aliases().size() + " " + (Charset.forName(charset.name().toLowerCase()) == charset)
                + " " + new String(bytes, charset).hashCode() + " " + (charset.canEncode() ? Arrays.hashCode(text.toString().getBytes(charset)) : 0));
        }
        for (String name : new String[] {"Cp1252", "SJIS", "EUC-JP", "ISO-2022-JP", "GB18030", "koi8-r", "utf-32", "x-MacRoman"}) {
            ByteArrayOutputStream encoded = new ByteArrayOutputStream();
            try (Writer writer = new OutputStreamWriter(encoded, name)) {
                writer.write("é€я日本");
            }
            System.out.println(HexFormat.of().formatHex(encoded.toByteArray()) + " " + encoded.toString(name));
        }
    }
}
