import freemarker.template.*;
import java.io.*;
import java.util.*;

/** Fills a template from beans and collections. */
public class Driver {
    public static class Item {
        private final String name;
        private final double price;

        Item(String name, double price) {
            this.name = name;
            this.price = price;
        }

        public String getName() { return name; }
        public double getPrice() { return price; }
        public double times(int count) { return count * price; }
    }

    public static void main(String[] args) throws Exception {
        Configuration configuration = new Configuration(Configuration.VERSION_2_3_31);
        configuration.setDirectoryForTemplateLoading(new File("."));
        configuration.setLocale(Locale.GERMANY);
        List<Item> items = List.of(new Item("tea <green>", 1234.5), new Item("pin", 0.5), new Item("cup", 7));
        Map<String, Object> model = Map.of("customer", "Müller", "date", new Date(0), "items", items, "notes", new TreeMap<>(Map.of("a", 1, "b", "x")));
        configuration.getTemplate(args[0]).process(model, new OutputStreamWriter(System.out, "UTF-8"));
    }
}
