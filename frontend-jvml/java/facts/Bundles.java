import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URI;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.ResourceBundle;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/**
 * Writes the JDK's bundles of locale data whose simple names match a pattern, each compressed by itself, as
 * {@code sun.util.resources.StoredBundles} reads them.
 */
public class Bundles {
    public static void main(String[] arguments) throws Exception {
        Pattern wanted = Pattern.compile("/modules/[^/]+/(sun/(?:text|util)/resources/(?:cldr/)?(?:ext/)?(?:" + arguments[0] + "))\\.class");
        Map<String, Map<String, Object>> bundles = new TreeMap<>();
        for (String module : new String[] {"java.base", "jdk.localedata"}) {
            Path root = FileSystems.getFileSystem(URI.create("jrt:/")).getPath("/modules", module, "sun");
            try (Stream<Path> paths = Files.exists(root) ? Files.walk(root) : Stream.empty()) {
                for (Matcher path : paths.map(Path::toString).sorted().map(wanted::matcher).filter(Matcher::matches).toList()) {
                    String name = path.group(1).replace('/', '.');
                    read((ResourceBundle) Class.forName(name).getConstructor().newInstance(), bundles.computeIfAbsent(
                        name.replace(".ext.", ".").replace("JavaTimeSupplementary", "FormatData"), key -> new LinkedHashMap<>()));
                }
            }
        }
        DataOutputStream out = new DataOutputStream(System.out);
        for (Map.Entry<String, Map<String, Object>> bundle : bundles.entrySet()) {
            ByteArrayOutputStream plain = new ByteArrayOutputStream(), packed = new ByteArrayOutputStream();
            write(new DataOutputStream(plain), bundle.getValue());
            try (DeflaterOutputStream packer = new DeflaterOutputStream(packed, new Deflater(Deflater.DEFAULT_COMPRESSION, true))) {
                plain.writeTo(packer);
            }
            out.writeUTF(bundle.getKey());
            out.writeInt(plain.size());
            out.writeInt(packed.size());
            packed.writeTo(out);
        }
        out.flush();
    }

    private static void read(ResourceBundle bundle, Map<String, Object> entries) throws ReflectiveOperationException {
        for (Class<?> type = bundle.getClass(); type != ResourceBundle.class; type = type.getSuperclass()) {
            for (Method method : type.getDeclaredMethods()) {
                if (method.getName().equals("getContents")) {
                    method.setAccessible(true);
                    for (Object[] entry : (Object[][]) method.invoke(bundle)) {
                        entries.put((String) entry[0], entry[1]);
                    }
                    return;
                }
            }
        }
        Set<String> keys = bundle.keySet();
        keys.stream().sorted().forEach(key -> entries.put(key, bundle.getObject(key)));
    }

    /** All the keys come first, since they compress better together. */
    private static void write(DataOutputStream out, Map<String, Object> entries) throws IOException {
        out.writeInt(entries.size());
        for (String key : entries.keySet()) {
            out.writeUTF(key);
        }
        Map<Object, Integer> earlier = new IdentityHashMap<>();
        int index = 0;
        for (Object value : entries.values()) {
            Integer first = earlier.putIfAbsent(value, index++);
            if (value instanceof String text && text.length() <= Character.MAX_VALUE / 3) {
                out.writeByte('S');
                out.writeUTF(text);
            } else if (value instanceof String text) {
                out.writeByte('L');
                out.writeInt(text.length());
                out.writeChars(text);
            } else if (first != null) {
                out.writeByte('=');
                out.writeInt(first);
            } else if (value instanceof String[] texts) {
                out.writeByte('A');
                out.writeInt(texts.length);
                for (String text : texts) {
                    out.writeUTF(text);
                }
            } else {
                out.writeByte('B');
                out.writeInt(((byte[]) value).length);
                out.write((byte[]) value);
            }
        }
    }
}
