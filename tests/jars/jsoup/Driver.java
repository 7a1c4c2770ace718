import java.io.File;
import java.nio.file.*;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.safety.Safelist;

/** Parses a page, queries it, and cleans it. */
public class Driver {
    public static void main(String[] args) throws Exception {
        Document page = Jsoup.parse(new File(args[0]), null, "https://example.org/docs/");
        page.select("h2, h3:matches((?i)unicode)").forEach(heading -> System.out.println(heading.text()));
        page.select("p > a[href]").stream().limit(20).forEach(link -> System.out.println(link.absUrl("href")));
        Files.writeString(Path.of("clean.html"), Jsoup.clean(page.body().html() + "<p onclick=x>&hearts;&nbsp;<script>1", Safelist.basic()));
    }
}
