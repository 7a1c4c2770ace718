package java.util;

import jflint.Inline;

/** The classes that most keys are made of. Their {@code hashCode} and {@code equals} run none of the program's code. */
final class Keys {
    private Keys() {}

    @Inline
    static boolean isPlain(Object key) {
        return key instanceof String || key instanceof Integer || key instanceof Long || key instanceof Character;
    }

    /** The key is plain. */
    @Inline
    static int hash(Object key) {
        return key instanceof String text ? text.hashCode() : key instanceof Integer number ? number.hashCode()
                : key instanceof Long number ? number.hashCode() : ((Character) key).hashCode();
    }

    /** The first is plain. */
    @Inline
    static boolean areEqual(Object key, Object other) {
        return key == other || (key instanceof String text ? text.equals(other) : key instanceof Integer number ? number.equals(other)
                : key instanceof Long number ? number.equals(other) : ((Character) key).equals(other));
    }
}
