package jflint;

/** The table of {@code String.intern}, with open addressing. It starts with the literals. */
public final class InternedStrings {
    private static String[] table;
    private static int count;

    private InternedStrings() {}

    public static synchronized String intern(String string) {
        if (table == null) {
            rebuild(Machine.literals());
        } else if (2 * count > table.length) {
            rebuild(table);
        }
        return add(string);
    }

    private static void rebuild(String[] strings) {
        table = new String[Integer.highestOneBit(strings.length + 1) * 4];
        count = 0;
        for (String string : strings) {
            if (string != null) {
                add(string);
            }
        }
    }

    private static String add(String string) {
        int index = string.hashCode() * 0x9e3779b9 >>> Integer.numberOfLeadingZeros(table.length - 1);
        for (; table[index] != null; index = index + 1 & table.length - 1) {
            if (table[index].equals(string)) {
                return table[index];
            }
        }
        count++;
        return table[index] = string;
    }
}
