import java.util.*;

/** Writes and parses JSON, held as maps, lists, strings and boxes. */
public class Json {
    private final String text;
    private int position;

    Json(String text) {
        this.text = text;
    }

    char peek() {
        while (Character.isWhitespace(text.charAt(position))) position++;
        return text.charAt(position);
    }

    boolean accept(char c) {
        if (peek() != c) return false;
        position++;
        return true;
    }

    Object value() {
        if (accept('{')) {
            Map<String, Object> object = new LinkedHashMap<>();
            while (!accept('}')) {
                String key = string();
                if (!accept(':')) throw new IllegalArgumentException("no colon at " + position);
                object.put(key, value());
                accept(',');
            }
            return object;
        }
        if (accept('[')) {
            List<Object> array = new ArrayList<>();
            while (!accept(']')) {
                array.add(value());
                accept(',');
            }
            return array;
        }
        if (peek() == '"') return string();
        int start = position;
        while (",]} \n".indexOf(text.charAt(position)) < 0) position++;
        String word = text.substring(start, position);
        return switch (word) {
            case "true" -> true;
            case "false" -> false;
            case "null" -> null;
            default -> word.contains(".") ? (Object) Double.parseDouble(word) : (Object) Long.parseLong(word);
        };
    }

    String string() {
        accept('"');
        StringBuilder result = new StringBuilder();
        for (char c; (c = text.charAt(position++)) != '"'; ) {
            result.append(c == '\\' ? text.charAt(position++) : c);
        }
        return result.toString();
    }

    static void write(Object value, StringBuilder out) {
        if (value instanceof Map<?, ?> object) {
            out.append('{');
            String separator = "";
            for (var entry : object.entrySet()) {
                write(entry.getKey(), out.append(separator));
                write(entry.getValue(), out.append(": "));
                separator = ", ";
            }
            out.append("}\n");
        } else if (value instanceof List<?> array) {
            out.append('[');
            for (int i = 0; i < array.size(); i++) write(array.get(i), i == 0 ? out : out.append(", "));
            out.append(']');
        } else if (value instanceof String string) {
            out.append('"').append(string.replace("\"", "\\\"")).append('"');
        } else {
            out.append(value);
        }
    }

    static Object customer(int id, Random random) {
        Map<String, Object> customer = new LinkedHashMap<>();
        customer.put("id", id * 7919L);
        customer.put("name", "Customer \"" + Integer.toHexString(random.nextInt()) + "\"");
        customer.put("balance", random.nextInt(1_000_000) / 100.0);
        customer.put("active", random.nextBoolean());
        customer.put("tags", List.of("retail", "region-" + id % 9, random.nextInt(100)));
        customer.put("address", new TreeMap<>(Map.of("street", id + " Long Street", "city", "Springfield")));
        return customer;
    }

    public static void main(String[] args) {
        Random random = new Random(3);
        List<Object> customers = new ArrayList<>();
        for (int id = 0; id < 2000; id++) customers.add(customer(id, random));
        Object document = customers;
        long check = 0;
        for (int round = 0; round < 220; round++) {
            StringBuilder out = new StringBuilder();
            write(document, out);
            document = new Json(out.toString()).value();
            check += out.length() + document.hashCode();
        }
        System.out.println(check);
    }
}
