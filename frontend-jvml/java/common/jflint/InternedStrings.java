package jflint;

/** The tables of {@code String.intern}, with open addressing. The build makes the one of literals. */
public final class InternedStrings {
    private static String[] others = new String[16];
    private static int count;

    private InternedStrings() {}

    public static String intern(String string) {
        String[] literals = Machine.literals();
        String literal = literals[place(literals, string)];
        return literal != null ? literal : add(string);
    }

    private static synchronized String add(String string) {
        if (2 * count > others.length) {
            String[] larger = new String[2 * others.length];
            for (String other : others) {
                if (other != null) {
                    larger[place(larger, other)] = other;
                }
            }
            others = larger;
        }
        int index = place(others, string);
        if (others[index] == null) {
            count++;
            others[index] = string;
        }
        return others[index];
    }

    /** Where the string is or would be. */
    private static int place(String[] table, String string) {
        int hash = string.hashCode();
        int index = (int) ((hash * 0x9e3779b9 & 0xffffffffL) * table.length >>> 32);
        for (String found; (found = table[index]) != null && !(found.hashCode() == hash && found.equals(string)); ) {
            index = index + 1 < table.length ? index + 1 : 0;
        }
        return index;
    }
}
