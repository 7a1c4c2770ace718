import java.io.Reader;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.Charset;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import java.util.UUID;
import java.util.random.RandomGenerator;
import java.util.random.RandomGeneratorFactory;
import java.util.stream.Gatherers;
import java.util.stream.Stream;

/** What the library has gained since JDK 17, and its defaults. */
public class RecentLibrary {
    private static void show(Object... values) {
        System.out.println(List.of(values));
    }

    public static void main(String[] arguments) throws Exception {
        show(Runtime.version().feature(), Charset.defaultCharset(), System.out.charset());
        for (String key : List.of("file.encoding", "stdin.encoding", "stdout.encoding", "stderr.encoding", "java.class.version", "user.country")) {
            show(key, String.valueOf(System.getProperty(key)));
        }
        for (double x : new double[] {-0.0, 0.003, 0.1, -0.3, 0.7, 1.5, 2, 5, 18, 27, -1e-13, 1e-310, Double.MAX_VALUE, Double.NEGATIVE_INFINITY, Double.NaN}) {
            show(Math.tanh(x), Math.cbrt(x));
        }
        LinkedHashMap<String, Integer> map = LinkedHashMap.newLinkedHashMap(4);
        map.put("b", 2);
        map.putFirst("a", 1);
        show(map.reversed(), map.lastEntry(), List.of(1, 2, 3).reversed(), new TreeSet<>(List.of(3, 1)).getLast());
        show(Stream.of(1, 2, 3, 4, 5).gather(Gatherers.windowSliding(3)).toList(),
            Stream.of(1, 2, 3).gather(Gatherers.scan(() -> 0, Integer::sum)).toList());
        show(Math.clamp(99L, 0, 9), Math.ceilDiv(7, 2), Math.unsignedMultiplyHigh(-1, -1), Math.powExact(3, 9), Math.cbrt(27),
            Integer.compress(0xabcd, 0xf0f0), Long.expand(0xff, 0xf0f0), Float.float16ToFloat(Float.floatToFloat16(1.1f)));
        show(2e23, 1.0E-323, Float.MIN_VALUE, new BigDecimal("2").sqrt(java.math.MathContext.DECIMAL64), BigInteger.TEN.pow(40).bitLength());
        show(new StringBuilder().repeat("é", 3), "banana".indexOf('n', 3, 5), List.of("a:b".splitWithDelimiters(":", 0)),
            Character.isEmoji(0x1f600), Reader.of("x\ny").readAllLines(), HexFormat.of().formatHex(new byte[] {1, -1}));
        show(Locale.of("de", "AT"), Instant.EPOCH.until(Instant.ofEpochSecond(90)), Duration.ofMillis(1).isPositive(),
            UUID.fromString("123e4567-e89b-12d3-a456-426614174000"), String.class.accessFlags(), Thread.currentThread().isVirtual());
        RandomGenerator random = RandomGeneratorFactory.of("L64X128MixRandom").create(42);
        show(random.nextInt(100), random.nextLong());
    }
}
