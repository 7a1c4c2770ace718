import java.nio.charset.StandardCharsets;

/** Prints each code point at which the canonical combining class changes, then the class as a character. */
public class CombiningClasses {
    public static void main(String[] arguments) throws Exception {
        StringBuilder runs = new StringBuilder();
        for (int point = 0, last = 0; point <= Character.MAX_CODE_POINT; point++) {
            int own = sun.text.Normalizer.getCombiningClass(point);
            if (own != last) {
                runs.appendCodePoint(point).append((char) (last = own));
            }
        }
        System.out.write(runs.toString().getBytes(StandardCharsets.UTF_8));
        System.out.flush();
    }
}
