import java.util.*;
import java.util.regex.*;

public class RegularExpressions {
    public static void main(String[] args) {
        Matcher matcher = Pattern.compile("(?<user>[\\w.]+)@(\\w+)\\.(com|org)\\b")
                                  .matcher("a.b@site.org, x@y.net, c@d.com");
        while (matcher.find())
            System.out.println(
                    matcher.group("user") + " " + matcher.group(2) + " " + matcher.start());
        System.out.println(
                matcher.replaceAll("$2:${user}") + Arrays.toString("a1b22c333".split("\\d+", -1)));
        System.out.println("ÉCOLE".matches("(?iu)école") + " "
                + "abab".matches("(ab)\\1") + " "
                + "aaa".matches("a*+a"));
        System.out.println("x1 λ2 y3".replaceAll("(?<=\\p{IsGreek})\\d|\\p{Lower}(?=3)", "_"));
        // A possessive group keeps what it captured in an attempt that failed.
        matcher = Pattern.compile("\\S+(\\d*([^a]+[ab]))*+[^a]").matcher("AÉaA éÉaa1");
        while (matcher.find()) System.out.println(matcher.start() + " " + matcher.start(1));
        Try.show(() -> Pattern.compile("(unclosed"));
    }
}
