import com.google.gson.*;
import com.google.gson.annotations.*;
import com.google.gson.reflect.TypeToken;
import java.math.BigDecimal;
import java.net.URI;
import java.nio.file.*;
import java.util.*;

/** Binds JSON to classes of all the usual shapes, and back. */
public class Driver {
    enum State { OPEN, @SerializedName("sent") SHIPPED }

    record Point(double x, double y) {}

    static class Box<T> {
        T value;
    }

    static class Order {
        long number;
        State state;
        BigDecimal total;
        SortedSet<String> tags;
        Point at;
        Map<String, int[]> lines;
        Box<Integer> note;
        transient int cache = 3;

        Order(long number) {
            this.number = number;
        }
    }

    static class Shop {
        UUID id;
        @SerializedName("shop_name") private String name;
        Date opened;
        URI site;
        Locale locale;
        Currency currency;
        Object extra;
        @Since(2.0) String motto = "new";
        LinkedList<Order> orders;
    }

    public static void main(String[] args) throws Exception {
        Gson gson = new GsonBuilder().setPrettyPrinting().serializeNulls().setVersion(1.0).create();
        Shop shop = gson.fromJson(Files.readString(Path.of(args[0])), Shop.class);
        System.out.println(gson.toJson(shop));
        String text = new Gson().toJson(Collections.nCopies(Integer.parseInt(args[1]), shop));
        List<Shop> shops = gson.fromJson(text, new TypeToken<List<Shop>>() {}.getType());
        Files.writeString(Path.of("shops.json"), gson.toJson(shops));
        System.out.println(JsonParser.parseString(text).getAsJsonArray().get(1));
        try {
            gson.fromJson("{\"orders\": [{\"number\": \"x\"}]}", Shop.class);
        } catch (JsonSyntaxException fault) {
            System.out.println(fault.getMessage());
        }
    }
}
