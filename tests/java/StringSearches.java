/** Searches and hashes text of every short length, with an odd character at every place. */
public class StringSearches {
    public static void main(String[] args) {
        for (int length = args.length; length < 28; length++) {
            StringBuilder line = new StringBuilder();
            for (int place = 0; place < length; place++) {
                char[] letters = "\u0001\u0080a\u00ff".repeat(7).substring(0, length).toCharArray();
                letters[place] = (char) (place % 2 == 0 ? 0 : 0xfe);
                String text = new String(letters);
                line.append(text.indexOf(letters[place])).append(text.indexOf(0xff, place));
                line.append(text.indexOf(0x100)).append(text.indexOf(-2)).append(text.hashCode());
            }
            System.out.println(line);
        }
    }
}
