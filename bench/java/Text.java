import java.util.regex.*;

/** Builds, splits, searches and parses strings. */
public class Text {
    static final Pattern ASSIGNMENT = Pattern.compile("([a-z]+)=(\\d+)");

    static String document(int round) {
        StringBuilder text = new StringBuilder();
        for (int line = 0; line < 5000; line++) {
            for (int letter = 0; letter < 3 + line % 6; letter++) {
                text.append((char) ('a' + (line * 7 + letter * round) % 26));
            }
            text.append('=').append(line * 37 + round).append(", the quick brown fox,");
            text.append(line % 2 == 0).append('\n');
        }
        return text.toString();
    }

    public static void main(String[] args) {
        long total = 0;
        for (int round = 0; round < 300; round++) {
            String document = document(round);
            for (String line : document.split("\n")) {
                String[] parts = line.split(",");
                int equals = parts[0].indexOf('=');
                total += Integer.parseInt(parts[0].substring(equals + 1));
                String label = parts[1].trim().toUpperCase() + ":" + equals + parts[2];
                total += label.hashCode() + label.replace("QUICK", "slow").indexOf("FOX");
                if (parts[2].equals("true") && line.startsWith("a")) total++;
            }
            for (int i = 0; i < document.length(); i++) {
                if (Character.isLetter(document.charAt(i))) total++;
            }
            for (Matcher found = ASSIGNMENT.matcher(document.substring(0, 40_000)); found.find(); ) {
                total += found.group(1).length();
            }
        }
        System.out.println(total);
    }
}
