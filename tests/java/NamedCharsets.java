// flags: -Dfile.encoding=ISO-8859-15

import java.nio.charset.Charset;
import java.util.Arrays;

/** A charset is kept because a string or a property names it. */
public class NamedCharsets {
    public static void main(String[] arguments) throws Exception {
        System.out.println(Charset.defaultCharset() + Arrays.toString("€".getBytes()) + Arrays.toString("€".getBytes("cp1252")));
        System.out.println(Arrays.toString("A1".getBytes("IBM037")) + Charset.isSupported("no-such") + Charset.forName("sjis"));
    }
}
