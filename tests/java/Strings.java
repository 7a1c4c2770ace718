import java.util.*;

public class Strings {
    public static void main(String[] args) {
        for (String s : new String[] {
                     "", "  Hello, World  ", "naïve café ÿ", "Straße İΣ λόγος", "a😀b".repeat(9)}) {
            System.out.println(s.toUpperCase(Locale.ROOT) + "|" + s.toLowerCase(Locale.ROOT) + "|"
                    + s.strip() + "|" + s.hashCode());
            System.out.println(s.indexOf('o') + " " + s.lastIndexOf("a") + " "
                    + s.indexOf(0x1f600, 2) + " " + s.indexOf("orld") + " " + s.isBlank());
            System.out.println(s.compareTo("naïve") + " " + s.compareToIgnoreCase("STRASSE") + " "
                    + s.replace("a", "λλ") + s.endsWith("ÿ"));
            System.out.println(
                    new StringBuilder(s).reverse().insert(0, 1.5f).append('λ').deleteCharAt(1)
                    + Arrays.toString(s.split(" ")));
            Try.show(() -> s.substring(3, 5));
            Try.show(() -> (int) s.charAt(14));
        }
        // Whether a sigma is final depends on where the word ends.
        for (String word : "aΣ aΣ愛a a愛Σ aΣ.a aΣ..a aΣ,a aΣ1,1a aΣ1-1a a'Σ a\u0301Σ a-\u0301Σ aΣ\u200da 𐐀Σ -𐐀Σ".split(" ")) {
            System.out.print(word.toLowerCase(Locale.ROOT).indexOf('ς') + " ");
        }
        System.out.println(String.join("/", List.of("a", "b"))
                + new StringJoiner(",", "[", "]").add("x").add("y") + "a\n b".indent(2));
        System.out.println(Character.isLetter('λ') + " " + Character.getType(0x1f600) + " "
                + Character.getNumericValue('Ⅷ'));
    }
}
