import java.io.StringWriter;
import java.util.*;
import org.apache.velocity.VelocityContext;
import org.apache.velocity.app.VelocityEngine;

/** Fills a template, which calls methods of beans, strings and lists. */
public class Driver {
    public static class Item {
        private final int count;

        Item(int count) { this.count = count; }

        public String getName() { return "item " + count; }
        public int getCount() { return count; }
    }

    public static void main(String[] args) {
        VelocityContext context = new VelocityContext();
        context.put("customer", "Ada");
        context.put("items", new ArrayList<>(List.of(new Item(1), new Item(3))));
        StringWriter letter = new StringWriter();
        new VelocityEngine().getTemplate(args[0]).merge(context, letter);
        System.out.println(letter);
    }
}
