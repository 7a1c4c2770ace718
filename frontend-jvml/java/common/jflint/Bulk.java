package jflint;

/**
 * The runtime's loops over arrays, in {@code runtime/src/java/bulk}. Ranges must be within bounds, and an
 * array that is written must be no other argument. The build runs the code of those that have any.
 * A unit is a UTF-16 character in the bytes of a string.
 */
public final class Bulk {
    /** What a routine gives when it leaves the case to the JDK's code. */
    public static final int DECLINED = Integer.MIN_VALUE;

    private Bulk() {}

    private static char unit(byte[] text, int index) {
        return (char) Machine.readShort(text, 2L * index);
    }

    private static int element(byte[] text, int index, boolean wide) {
        return wide ? unit(text, index) : text[index] & 0xff;
    }

    @C("jflint_bulk_equal")
    public static boolean equal(byte[] a, byte[] b) {
        return a.length == b.length && Machine.mismatch(a, 0, b, 0, a.length) == a.length;
    }

    @C("jflint_bulk_compare_bytes")
    public static int compareBytes(byte[] a, byte[] b, int first, int second) {
        return compare(a, b, first, second, 0);
    }

    @C("jflint_bulk_compare_units")
    public static int compareUnits(byte[] a, byte[] b, int first, int second) {
        return compare(a, b, first, second, 1);
    }

    private static int compare(byte[] a, byte[] b, int first, int second, int shift) {
        int shared = Math.min(first, second), at = (int) Machine.mismatch(a, 0, b, 0, shared << shift) >> shift;
        return at == shared ? first - second : element(a, at, shift != 0) - element(b, at, shift != 0);
    }

    @C("jflint_bulk_find_byte")
    public static int findByte(byte[] text, int value, int from, int to) {
        while (from < to && text[from] != (byte) value) from++;
        return from < to ? from : -1;
    }

    @C("jflint_bulk_find_unit")
    public static int findUnit(byte[] text, int value, int from, int to) {
        while (from < to && unit(text, from) != value) from++;
        return from < to ? from : -1;
    }

    @C("jflint_bulk_count_ascii")
    public static int countAscii(byte[] bytes, int from, int count) {
        int done = 0;
        while (done < count && bytes[from + done] >= 0) done++;
        return done;
    }

    @C("jflint_bulk_search_bytes")
    public static int searchBytes(byte[] text, int end, byte[] pattern, int length, int from) {
        return search(text, false, end, pattern, false, length, from);
    }

    @C("jflint_bulk_search_units")
    public static int searchUnits(byte[] text, int end, byte[] pattern, int length, int from) {
        return search(text, true, end, pattern, true, length, from);
    }

    /** Looks for bytes among units. */
    @C("jflint_bulk_search_mixed")
    public static int searchMixed(byte[] text, int end, byte[] pattern, int length, int from) {
        return search(text, true, end, pattern, false, length, from);
    }

    private static int search(byte[] text, boolean wide, int end, byte[] pattern, boolean widePattern, int length, int from) {
        for (; from <= end - length; from++) {
            int same = 0;
            while (same < length && element(text, from + same, wide) == element(pattern, same, widePattern)) same++;
            if (same == length) return from;
        }
        return -1;
    }

    @C("jflint_bulk_find_last_byte")
    public static int findLastByte(byte[] text, int value, int end) {
        while (end > 0 && text[end - 1] != (byte) value) end--;
        return end - 1;
    }

    /** The last start of a pattern that lies wholly before {@code end}, which is at least its length. */
    @C("jflint_bulk_search_back")
    public static int searchBack(byte[] text, int end, byte[] pattern, int length) {
        int at = end - length;
        while (at >= 0 && Machine.mismatch(text, at, pattern, 0, length) != length) at--;
        return at;
    }

    /** The first difference with ASCII letters in lower case, or zero, or {@link #DECLINED}. */
    @C("jflint_bulk_compare_folded")
    public static int compareFolded(byte[] a, int from, byte[] b, int to, int count) {
        return DECLINED;
    }

    /** How many bytes the units take in UTF-8, if their surrogates are paired. */
    @C("jflint_bulk_utf8_size")
    public static long utf8Size(byte[] units) {
        return DECLINED;
    }

    /** Says whether the surrogates were paired. */
    @C("jflint_bulk_encode_utf8") public static native boolean encodeUtf8(byte[] units, byte[] bytes);

    /** Gives the end of the units, of which up to seven more may change, or else is negative. */
    @C("jflint_bulk_decode_utf8")
    public static int decodeUtf8(byte[] bytes, int from, int end, byte[] units, int to) {
        return DECLINED;
    }

    @C("jflint_bulk_widen_to_chars")
    public static void widen(byte[] source, int from, char[] target, int to, int count) {
        for (int i = 0; i < count; i++) target[to + i] = (char) (source[from + i] & 0xff);
    }

    @C("jflint_bulk_widen_to_units")
    public static void widen(byte[] source, int from, byte[] target, int to, int count) {
        for (int i = 0; i < count; i++) Machine.write(target, 2L * (to + i), (short) (source[from + i] & 0xff));
    }

    /** Copies up to the first character that is above {@code most}, and says how many. */
    @C("jflint_bulk_narrow_chars")
    public static int narrow(char[] source, int from, byte[] target, int to, int count, int most) {
        int done = 0;
        for (; done < count && source[from + done] <= most; done++) target[to + done] = (byte) source[from + done];
        return done;
    }

    @C("jflint_bulk_narrow_units")
    public static int narrow(byte[] source, int from, byte[] target, int to, int count, int most) {
        int done = 0;
        for (; done < count && unit(source, from + done) <= most; done++) target[to + done] = (byte) unit(source, from + done);
        return done;
    }

    @C("jflint_bulk_units_to_chars")
    public static void copy(byte[] source, int from, char[] target, int to, int count) {
        for (int i = 0; i < count; i++) target[to + i] = unit(source, from + i);
    }

    @C("jflint_bulk_chars_to_units")
    public static void copy(char[] source, int from, byte[] target, int to, int count) {
        for (int i = 0; i < count; i++) Machine.write(target, 2L * (to + i), (short) source[from + i]);
    }

    /** Copies ASCII text, with the 26 letters from {@code first} on in the other case. */
    @C("jflint_bulk_change_case")
    public static void changeCase(byte[] source, int first, byte[] target) {
        for (int i = 0; i < source.length; i++) target[i] = (byte) (source[i] >= first && source[i] < first + 26 ? source[i] ^ ' ' : source[i]);
    }

    @C("jflint_bulk_replace")
    public static void replace(byte[] source, int old, int replacement, byte[] target) {
        for (int i = 0; i < source.length; i++) target[i] = source[i] == (byte) old ? (byte) replacement : source[i];
    }

    /** Writes the {@code size} characters of a number. Up to seven bytes after them may become zero. */
    @C("jflint_bulk_put_decimal")
    public static void putDecimal(byte[] text, int at, long number, int size) {
        for (long rest = number; size > 0; rest /= 10) text[at + --size] = (byte) ('0' + Math.abs(rest % 10));
        if (number < 0) text[at] = '-';
    }

    @C("jflint_bulk_find_line_end") public static native int findLineEnd(char[] text, int from, int to);

    @C("jflint_bulk_hash_latin1")
    public static int hashLatin1(byte[] text) {
        int hash = 0;
        for (byte next : text) hash = 31 * hash + (next & 0xff);
        return hash;
    }

    @C("jflint_bulk_hash_units")
    public static int hashUnits(byte[] text) {
        int hash = 0;
        for (int i = 0; i < text.length / 2; i++) hash = 31 * hash + unit(text, i);
        return hash;
    }

    // As Arrays.hashCode.
    @C("jflint_bulk_hash_bytes") public static native int hash(byte[] array);
    @C("jflint_bulk_hash_chars") public static native int hash(char[] array);
    @C("jflint_bulk_hash_ints") public static native int hash(int[] array);

    // The build has its own code for these.
    @C("jflint_bulk_sort_ints") public static native void sort(int[] array, int from, int to);
    @C("jflint_bulk_sort_longs") public static native void sort(long[] array, int from, int to);
    @C("jflint_bulk_sort_floats") public static native void sort(float[] array, int from, int to);
    @C("jflint_bulk_sort_doubles") public static native void sort(double[] array, int from, int to);

    @C("jflint_bulk_multiply") public static native void multiply(int[] a, int first, int[] b, int second, int[] product, long[] scratch);
    @C("jflint_bulk_multiply_modulo") public static native void multiplyModulo(int[] a, int[] b, int[] modulus, int count, long inverse, int[] result, long[] scratch);
    @C("jflint_bulk_divide") public static native void divide(int[] dividend, int at, int[] divisor, int divisorAt, int[] quotient, int[] remainder, long[] scratch);
    @C("jflint_bulk_add") public static native boolean add(int[] longer, int[] shorter, int[] sum);
    @C("jflint_bulk_subtract") public static native void subtract(int[] longer, int[] shorter, int[] difference);
    @C("jflint_bulk_scale") public static native int scale(int[] words, int factor, int[] product);
    @C("jflint_bulk_shift") public static native void shift(int[] words, int bits, int[] result, int to, int count);

    @C("jflint_bulk_adler32") public static native int adler32(int adler, byte[] bytes, int from, int count);
    /** Negative if the processor cannot do it. */
    @C("jflint_bulk_crc32c") public static native long crc32c(int register, byte[] bytes, int from, int count);
    @C("jflint_bulk_sha512") public static native void sha512(long[] state, byte[] bytes, int from, long[] constants);
    @C("jflint_bulk_encode_base64") public static native void encodeBase64(byte[] source, int from, int end, byte[] target, int to, char[] digits);
    @C("jflint_bulk_decode_base64") public static native int decodeBase64(byte[] source, int from, int end, byte[] target, int to, int[] values);

    // Each of these says whether the processor can do it.
    @C("jflint_bulk_fold_crc32") public static native boolean foldCrc32(int register, byte[] bytes, int from, int count, byte[] folded);
    @C("jflint_bulk_sha1") public static native boolean sha1(int[] state, byte[] bytes, int from);
    @C("jflint_bulk_sha256") public static native boolean sha256(int[] state, byte[] bytes, int from, int[] constants);
}
