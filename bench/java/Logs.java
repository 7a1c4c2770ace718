import java.nio.charset.StandardCharsets;
import java.util.*;
import java.util.regex.*;

/** Formats a log, parses it with a regular expression, and counts its words. */
public class Logs {
    static final String[] LEVELS = {"INFO", "WARN", "ERROR", "DEBUG"};
    static final String[] WORDS =
            "the a request Server timed out while reading from cache disk user Session opened closed retry".split(" ");
    static final Pattern LINE = Pattern.compile("(\\d\\d):(\\d\\d) \\[(\\w+)\\s*\\] (\\S+) took ([0-9.]+) ms: (.*)");

    static List<String> generate(int lines, Random random) {
        List<String> log = new ArrayList<>();
        for (int i = 0; i < lines; i++) {
            StringJoiner message = new StringJoiner(" ");
            for (int n = 4 + random.nextInt(8); n > 0; n--) {
                message.add(WORDS[random.nextInt(WORDS.length)] + (n % 4 == 0 ? random.nextInt(300) : ""));
            }
            log.add(String.format(Locale.ROOT, "%02d:%02d [%-5s] /api/v%d/%x took %.2f ms: %s", i / 60 % 24, i % 60,
                    LEVELS[random.nextInt(4)], 1 + i % 3, random.nextInt(256), random.nextDouble() * 900, message));
        }
        return log;
    }

    static long parse(List<String> log) {
        Map<String, Double> times = new TreeMap<>();
        long minutes = 0;
        for (String line : log) {
            Matcher matcher = LINE.matcher(line);
            if (!matcher.matches()) throw new IllegalStateException(line);
            minutes += Integer.parseInt(matcher.group(1)) * 60 + Integer.parseInt(matcher.group(2));
            if (matcher.group(3).equalsIgnoreCase("error") || matcher.group(6).contains("timed out")) {
                times.merge(matcher.group(4), Double.parseDouble(matcher.group(5)), Double::sum);
            }
        }
        return minutes + Math.round(Collections.max(times.values()));
    }

    static String commonest(List<String> log) {
        byte[] file = String.join("\n", log).getBytes(StandardCharsets.UTF_8);
        Map<String, Integer> counts = new HashMap<>();
        new String(file, StandardCharsets.UTF_8).lines().forEach(line -> {
            for (String word : line.substring(line.indexOf("ms: ") + 4).toLowerCase(Locale.ROOT).split("\\s+")) {
                counts.put(word, counts.getOrDefault(word, 0) + 1);
            }
        });
        List<Map.Entry<String, Integer>> entries = new ArrayList<>(counts.entrySet());
        entries.sort(Map.Entry.<String, Integer>comparingByValue().reversed().thenComparing(Map.Entry.comparingByKey()));
        return entries.subList(0, 2).toString();
    }

    public static void main(String[] args) {
        Random random = new Random(9);
        for (int round = 0; round < 4; round++) {
            List<String> log = generate(40_000, random);
            System.out.println(parse(log) + " " + commonest(log));
        }
    }
}
