import java.nio.charset.StandardCharsets;
import java.text.DateFormatSymbols;
import java.util.Locale;

/** Prints a line for each time zone: its identifier and its six English names, with a tab after each. */
public class Zones {
    public static void main(String[] arguments) throws Exception {
        StringBuilder table = new StringBuilder("\n");
        for (String[] names : DateFormatSymbols.getInstance(Locale.US).getZoneStrings()) {
            table.append(String.join("\t", names)).append("\t\n");
        }
        System.out.write(table.toString().replace('\u2019', '\'').getBytes(StandardCharsets.UTF_8));
        System.out.flush();
    }
}
