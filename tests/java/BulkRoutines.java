// level: O2
import static java.nio.charset.StandardCharsets.*;

import java.io.*;
import java.math.BigInteger;
import java.security.MessageDigest;
import java.util.*;
import java.util.regex.*;
import java.util.zip.*;

/** What the runtime does a block at a time: every short length, with the odd element in every place. */
public class BulkRoutines {
    static final Random RANDOM = new Random(1);
    static long digest;

    static void note(long... values) {
        for (long value : values) digest = (digest ^ value) * 0x100000001b3L + 1;
    }

    static void note(byte[] bytes) {
        for (byte value : bytes) note(value);
    }

    static void note(CharSequence text) {
        for (int i = 0; i < text.length(); i++) note(text.charAt(i));
    }

    static void report(String what) {
        System.out.println(what + " " + Long.toHexString(digest));
        digest = 0;
    }

    /** The build runs this, with the Java code that stands for each routine. */
    static final class Early {
        static final int[] SORTED = {5, -1, 9, 3, 3, 0, Integer.MIN_VALUE, 8, 7, 2, 1, 6, 4};
        static final String TEXT;

        static {
            Arrays.sort(SORTED, 1, SORTED.length);
            StringBuilder text = new StringBuilder();
            for (String word : new String[] {"caf\u00e9 au lait", "\u20ac au lait"}) {
                String copy = new String(word.toCharArray());
                text.append(copy.toCharArray(), 0, 3).append('\u00ff').append(word.equals(copy)).append(copy.hashCode());
                text.append(word.indexOf('u')).append(word.indexOf("la")).append(word.indexOf("\u20ac a"));
                text.append(word.compareTo(word.replace('l', 'm'))).append(word.startsWith("au", 5)).append("aZ".toUpperCase(Locale.ROOT)).append(";");
                text.append(word.lastIndexOf('a')).append(word.lastIndexOf("a", 6)).append(word.compareToIgnoreCase("CAFE"));
                text.append(new String(word.getBytes(UTF_8), UTF_8));
            }
            TEXT = text.toString();
        }
    }

    static void text(char usual, char odd) {
        for (int length = 0; length <= 70; length += length < 36 ? 1 : 17) {
            String plain = String.valueOf(usual).repeat(length);
            for (int at = 0; at < length; at++) {
                char[] characters = plain.toCharArray();
                characters[at] = odd;
                String text = new String(characters), piece = text.substring(Math.max(0, at - 2), Math.min(length, at + 2));
                note(text.equals(plain) ? 1 : 0, text.equals(new String(characters)) ? 1 : 0, text.hashCode());
                note(text.compareTo(plain), plain.compareTo(text), text.compareTo(text.substring(0, at + 1)));
                note(text.indexOf(odd), text.indexOf(odd, at), text.indexOf(odd, at + 1), text.indexOf(odd + 0x100), text.indexOf(-1));
                note(text.indexOf(piece), text.indexOf(piece, at - 1), plain.indexOf(piece), text.indexOf(text), text.indexOf("aaa", at));
                note(text.lastIndexOf(odd), text.lastIndexOf(odd, at - 1), text.lastIndexOf(odd + 0x100), text.lastIndexOf(usual, at));
                note(text.lastIndexOf(piece), text.lastIndexOf(piece, at - 3), text.lastIndexOf(text), text.lastIndexOf("aaa", at), text.lastIndexOf("", at));
                String upper = plain.toUpperCase(Locale.ROOT);
                note(text.compareToIgnoreCase(upper), upper.compareToIgnoreCase(text.substring(0, at)), text.regionMatches(true, 1, upper, 0, at) ? 1 : 0);
                note(String.join(piece, plain, "", text) + new StringJoiner(text, "<", piece).add(plain));
                note(text.startsWith(plain) ? 1 : 0, text.startsWith(piece, at - 2) ? 1 : 0, text.endsWith(piece) ? 1 : 0, text.startsWith("", at + 2) ? 1 : 0);
                StringBuilder built = new StringBuilder(at).append(characters, at / 2, length - at / 2).append(odd).append(piece).append("z");
                note(built.append(text, at / 2, at).append(plain).append((String) null).append('\u0100').append(text));
                note(built.indexOf(piece), built.compareTo(new StringBuilder(text)));
                char[] out = new char[length + 2];
                text.getChars(at / 3, length, out, 1);
                note(Arrays.hashCode(out), Arrays.hashCode(text.getBytes(UTF_16BE)), Arrays.hashCode(text.chars().toArray()));
                note(text.toUpperCase(Locale.ROOT) + text.toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT) + (text.toLowerCase() == text));
                note(text.getBytes(ISO_8859_1));
                note(UTF_8.encode(text).hashCode());
                note(UTF_8.decode(UTF_8.encode(text)));
                note(new String(text.getBytes(UTF_8), UTF_8));
                note(Arrays.mismatch(characters, plain.toCharArray()), Arrays.mismatch(text.getBytes(UTF_8), plain.getBytes(UTF_8)));
            }
        }
        report("text");
    }

    static void cases() {
        for (char a = 0; a < 256; a++) {
            for (int flipped : new int[] {0, 1, 0x20, 0x21, 0x80}) {
                String first = "x" + a, second = "X" + (char) (a ^ flipped);
                note(first.compareToIgnoreCase(second), first.equalsIgnoreCase(second) ? 1 : 0);
            }
        }
        report("cases");
    }

    static void utf8() {
        int[] points = {0, 'a', 'b', 'c', 0x7f, 0x80, 0x7ff, 0x800, 0xd7ff, 0xd800, 0xdfff, 0xe000, 0xffff, 0x10000, 0x10ffff};
        int[] faults = {'a', 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc1, 0xc2, 0xe0, 0xed, 0xf0, 0xf4, 0xf5, 0xf8};
        for (int round = 0; round < 4000; round++) {
            StringBuilder text = new StringBuilder("\u0100");
            for (int left = round % 4; left >= 0; left--) text.append(letters("a", 12)).appendCodePoint(points[RANDOM.nextInt(points.length)]);
            byte[] bytes = text.toString().getBytes(UTF_8);
            note(bytes);
            note(new String(bytes, UTF_8));
            bytes[bytes.length - 1 - RANDOM.nextInt(Math.min(4, bytes.length))] = (byte) faults[RANDOM.nextInt(faults.length)];
            note(new String(bytes, 0, bytes.length - round % 5 / 4, UTF_8));
        }
        note("\u20ac".repeat(40_000).getBytes(UTF_8).length);
        report("UTF-8");
    }

    /** Runs of ones and zeros bring out long carries, and wrong first guesses at a quotient. */
    static BigInteger number(int words) {
        BigInteger number = BigInteger.ONE;
        for (int i = 0; i < words; i++) {
            int[] choices = {0, -1, -1, 0, 1, 1 << 31, RANDOM.nextInt()};
            number = number.shiftLeft(32).or(BigInteger.valueOf(choices[RANDOM.nextInt(choices.length)] & 0xffffffffL));
        }
        return number.shiftRight(RANDOM.nextBoolean() ? 1 : RANDOM.nextInt(32)).max(BigInteger.ONE);
    }

    static void bigNumbers() {
        for (int round = 0; round < 3000; round++) {
            int most = round % 100 == 0 ? 400 : 14, bits = RANDOM.nextInt(70);
            BigInteger a = number(RANDOM.nextInt(most)), b = number(RANDOM.nextInt(most)), small = number(1), near = a.multiply(b).subtract(small);
            for (BigInteger result : List.of(a.add(b), a.subtract(b), a.multiply(b), a.multiply(a), a.pow(2), a.multiply(small), a.divide(b),
                    a.mod(b), near.divide(b), near.remainder(a), a.shiftLeft(bits), a.negate().shiftRight(bits), a.modPow(small, b.setBit(0)),
                    a.shiftLeft(bits % 9).gcd(small.negate().shiftLeft(bits % 31)))) {
                note(result.toByteArray());
            }
        }
        note(number(3000).toString());
        for (int[] bits : new int[][] {{2500, 2560}, {2529, 9000}, {5000, 5200}, {40_000, 21_000}, {100_000, 110_000}}) {
            BigInteger a = new BigInteger(bits[0], RANDOM).negate(), ones = BigInteger.ONE.shiftLeft(bits[1]).subtract(BigInteger.ONE);
            note(a.multiply(ones).hashCode(), a.multiply(a).hashCode(), ones.pow(2).hashCode());
        }
        note(number(90).modPow(BigInteger.TEN, number(90).setBit(0)).hashCode());
        report("big numbers");
    }

    static void checksums() throws Exception {
        byte[] bytes = new byte[300_000];
        Arrays.fill(bytes, (byte) -1);
        for (int i = 0; i < 1000; i++) bytes[i] = (byte) RANDOM.nextInt();
        for (Checksum sum : List.of(new CRC32(), new Adler32(), new CRC32C())) {
            for (int length = 0; length <= 300; length++) {
                sum.update(bytes, length % 7, length < 300 ? length : bytes.length - 7);
                sum.update(length);
                note(sum.getValue());
            }
        }
        for (String name : List.of("SHA-1", "SHA-224", "SHA-256", "SHA-512", "MD5")) {
            MessageDigest hash = MessageDigest.getInstance(name);
            for (int length = 0; length < 300; length += 11) {
                hash.update(bytes, 3, length);
                note(hash.digest());
            }
        }
        for (int length = 60; length < 160; length += 7) {
            byte[] plain = Arrays.copyOf(bytes, length), coded = Base64.getUrlEncoder().encode(plain);
            note(coded);
            note(Base64.getUrlDecoder().decode(coded));
            note(Base64.getMimeDecoder().decode(Base64.getMimeEncoder().encode(plain)));
            byte[] inPlace = coded.clone();
            note(Arrays.copyOf(inPlace, Base64.getUrlDecoder().decode(inPlace, inPlace)));
            coded[length] = (byte) (length % 2 == 0 ? '=' : 200);
            attempt(() -> Base64.getUrlDecoder().decode(coded).length);
        }
        report("checksums");
    }

    @SuppressWarnings("unchecked")
    static Comparator<Object> natural() {
        return (Comparator<Object>) (Comparator<?>) Comparator.naturalOrder();
    }

    static void sorting() {
        double[] odd = {Double.NaN, -0.0, 0.0, Double.NEGATIVE_INFINITY, -Double.MIN_VALUE, Double.MAX_VALUE};
        for (int length : new int[] {2, 3, 20, 33, 1500}) {
            int[] ints = RANDOM.ints(length).toArray();
            long[] longs = RANDOM.longs(length).toArray();
            double[] doubles = new double[length];
            float[] floats = new float[length];
            for (int i = 0; i < length; i++) floats[i] = (float) (doubles[i] = i % 3 == 0 ? odd[ints[i] >>> 30 | i & 1] : i % 7 == 0 ? odd[4 + i % 2] : ints[i] / 7.0);
            Arrays.sort(ints, 1, length - 1);
            Arrays.sort(longs);
            Arrays.sort(doubles, 1, length);
            Arrays.sort(floats);
            note(Arrays.hashCode(ints), Arrays.hashCode(longs), Arrays.hashCode(doubles), Arrays.hashCode(floats));
        }
        for (int bits = 0; bits < 32; bits += 4) {
            int[] ints = RANDOM.ints(1100, -7, (1 << bits) - 7).toArray();
            Arrays.sort(ints);
            note(Arrays.hashCode(ints));
            long[] longs = Arrays.stream(ints).mapToLong(n -> (long) n << 32).toArray();
            for (int key = -9; key < 20; key++) {
                note(Arrays.binarySearch(ints, key), Arrays.binarySearch(ints, 3, 40 + key, key), Arrays.binarySearch(longs, (long) key << 32));
            }
        }
        List<java.util.function.IntFunction<Object>> makers = List.of(i -> 1000 + i % 50, i -> i, i -> (long) i << (i & 1) * 32,
                i -> i % 3 == 0 ? odd[Math.floorMod(i, 5)] : i * 1e-300, i -> letters("ab\0\u00ff", 12), i -> "prefix" + i % 2 + "0000000" + i % 999,
                i -> letters("a\u0100", 5), i -> i % 100 == 0 ? (Object) (long) i : (Object) i);
        for (var maker : makers) {
            for (Comparator<Object> order : Arrays.asList(null, natural(), natural().reversed())) {
                Object[] elements = RANDOM.ints(600).mapToObj(maker).toArray();
                Map<Object, Integer> places = new IdentityHashMap<>();
                for (Object element : elements) places.putIfAbsent(element, places.size());
                attempt(() -> {
                    Arrays.sort(elements, 2, 599, order);
                    return Arrays.stream(elements).map(places::get).toList();
                });
            }
        }
        report("sorting");
    }

    static void remainders() {
        double[] numbers = {0, 1, 3, 0.1, 360, 2 * Math.PI, 1e15 + 0.5, 0x1p63, 0x1.8p64, 1e300, 0x1.8p-970, 0x1.3p-971,
            Double.MIN_NORMAL, Double.MIN_VALUE, Double.MAX_VALUE, Double.POSITIVE_INFINITY, Double.NaN};
        for (double a : numbers) {
            for (double b : numbers) {
                for (double factor : new double[] {1, -1, -7, 1e6 * RANDOM.nextDouble()}) {
                    note(Double.doubleToLongBits(a * factor % b), Double.doubleToLongBits(a % (b * factor)), Float.floatToIntBits((float) (a * factor) % (float) b));
                }
            }
        }
        report("remainders");
    }

    static void filling() {
        Object[] strings = new String[200];
        Arrays.fill(strings, 3, 190, "x".repeat(2));
        Arrays.fill(strings, 5, 5, 1);
        Arrays.fill(strings, 180, 185, null);
        try {
            Arrays.fill(strings, 1);
        } catch (ArrayStoreException refused) {
            note(refused.getMessage());
        }
        note(Arrays.toString(strings));
        for (int from : new int[] {-1, 0, 185, 200, 201}) {
            for (int to : new int[] {-1, 0, 192, 200, 300}) {
                attempt(() -> Arrays.asList(Arrays.copyOfRange(strings, from, to)));
                attempt(() -> Arrays.copyOf(strings, to).getClass() + Arrays.toString(Arrays.copyOf(strings, to)));
            }
        }
        report("filling and copying");
    }

    /** A fast path leaves the frames of a failure as they are. */
    static void attempt(java.util.function.Supplier<Object> action) {
        try {
            note(action.get().toString());
        } catch (NumberFormatException failure) {
            note(failure + Arrays.toString(Arrays.copyOf(failure.getStackTrace(), 3)));
        } catch (RuntimeException failure) {
            note(failure.toString());
        }
    }

    static void parsing() {
        for (String text : new String[] {null, "", "-", "+1", "-0", "007", "1/", ":", "1\u00b0", "\u0663", "--1", "2147483647", "2147483648",
            "-2147483648", "-2147483649", "999999999999999999", "-9223372036854775808", "9223372036854775808"}) {
            attempt(() -> Integer.parseInt(text));
            attempt(() -> Long.parseLong(text));
            attempt(() -> Long.parseLong(text, 11));
        }
        for (long power = 1, bit = 1; bit != 0; power *= 10, bit <<= 1) {
            for (long number : new long[] {power - 1, power, -power, 1 - power, bit, bit - 1, -bit, RANDOM.nextLong() / bit}) {
                note(number + " " + (int) number + new StringBuilder(23).append("abc").append(number).append((int) number).append(-1));
            }
        }
        for (int point = -1; point < 0x180; point++) {
            note(Character.getType(point), Character.digit(point, 16), Character.toLowerCase(point), Character.toUpperCase(point));
            note("" + Character.isDigit(point) + Character.isWhitespace(point) + Character.isUpperCase(point) + Character.isLowerCase(point)
                    + Character.isJavaIdentifierStart(point) + Character.isJavaIdentifierPart(point));
        }
        report("parsing");
    }

    static String letters(String alphabet, int most) {
        StringBuilder text = new StringBuilder();
        for (int left = RANDOM.nextInt(most); left > 0; left--) text.append(alphabet.charAt(RANDOM.nextInt(alphabet.length())));
        return text.toString();
    }

    static void splitting() throws IOException {
        for (int round = 0; round < 300; round++) {
            String text = letters("a,,\u00e9", 7);
            for (String separator : new String[] {",", "\u00e9", ".", ",+"}) {
                note(Arrays.toString(text.split(separator)) + Arrays.toString(text.split(separator, -1)) + Arrays.toString(text.split(separator, 2)));
                note(text.split(separator).length, text.split(separator, -1)[0] == text ? 1 : 0);
            }
            note(text.replace(",", "<>") + text.replace(",,", "") + text.replace("a,", "\u00e9") + text.replace('\u00e9', ',') + text.replace(',', '\u012c'));
            note("" + (text.replace(",,", "") == text) + (text.replace(",", "") == "") + (text.replace('a', 'b') == text) + text.replace('\u012c', 'b'));
            StringTokenizer tokens = new StringTokenizer(letters(round % 9 == 0 ? "a ,\u0120" : "`l  ,\t\u00a0\u00e0", 20), letters("  ,\tl", 4), round % 4 == 0);
            for (note(tokens.countTokens()); tokens.hasMoreTokens(); ) attempt(() -> RANDOM.nextInt(5) > 0 ? tokens.nextToken() : tokens.nextToken(letters(" ,l", 3)));
            attempt(tokens::nextToken);
            BufferedReader reader = new BufferedReader(new StringReader(letters("abcdefg\u0a0d\r\n", 90)), 40);
            for (String line; (line = reader.readLine()) != null; ) note(line + (round % 2 == 0 ? reader.read() : 0));
            reader.close();
            attempt(reader.lines()::count);
        }
        note("@AZ[`az{ iI".toUpperCase(Locale.ROOT) + "@AZ[`az{ iI".toLowerCase(Locale.ROOT) + "iI".toUpperCase(Locale.forLanguageTag("tr")));
        report("splitting");
    }

    static void patterns() {
        for (String source : new String[] {"[ab]+c", "([ab]+)\\1", "(\\w{2,})(c|$)", "[^a]+b", "a*c", "((.+))\\bc", "\\p{L}.", "(?i)A+(?<!ba)",
            "[a\u00e9]+?c", "(a+)+c", "(a+|b)c", "(?>a+)b", "(a+)?b", "\\s+$"}) {
            for (int round = 0; round < 150; round++) {
                String text = letters(round % 10 == 0 ? "abc\u0100" : "aaabbc \u00e9", 12);
                Matcher matcher = Pattern.compile(source).matcher(text).region(0, Math.max(0, text.length() - round % 2));
                while (matcher.find()) note(matcher.start(), matcher.end(), matcher.start(matcher.groupCount()), matcher.hitEnd() ? 1 : 0, matcher.requireEnd() ? 1 : 0);
                note(matcher.hitEnd() + text.replaceAll(source, "<$0>") + text.matches(source));
            }
        }
        attempt(() -> "a".matches("("));
        attempt(() -> new StringBuilder().append("abc", 2, 1));
        attempt(() -> new StringBuilder().append(new char[2], 1, 2));
        report("patterns");
    }

    public static void main(String[] args) throws Exception {
        note(Early.TEXT + Arrays.toString(Early.SORTED));
        report("at build time");
        text('a', 'b');
        text('a', '\u00e9');
        text('\0', '\u0100');
        text('\u0161', 'a');
        cases();
        utf8();
        bigNumbers();
        checksums();
        sorting();
        remainders();
        filling();
        parsing();
        splitting();
        patterns();
    }
}
