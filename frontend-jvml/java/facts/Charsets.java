import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;

/**
 * Prints a line for each charset beyond the standard six: its class, whether it is a narrow or a wide one
 * of {@code java.base} or else an extra one, and its names between spaces.
 */
public class Charsets {
    public static void main(String[] arguments) {
        Set<String> standard = Set.of("UTF-8", "US-ASCII", "ISO-8859-1", "UTF-16", "UTF-16BE", "UTF-16LE");
        for (Charset charset : Charset.availableCharsets().values()) {
            TreeSet<String> names = new TreeSet<>(charset.aliases());
            names.add(charset.name());
            String kind = charset.getClass().getModule() != Object.class.getModule() ? "extra"
                : charset.canEncode() && charset.newEncoder().maxBytesPerChar() == 1 ? "narrow" : "wide";
            if (!standard.contains(charset.name())) {
                System.out.println(charset.getClass().getName() + "\t" + kind + "\t " + String.join(" ", names).toLowerCase(Locale.ROOT) + " ");
            }
        }
    }
}
