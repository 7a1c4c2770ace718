package java.lang;

import jflint.Added;
import jflint.Rare;
import jflint.Replaces;

/** The commonest questions go straight to the table of Latin-1, rather than through a virtual call. */
@Replaces("java.lang.Character")
final class Character_ {
    @Added
    @Rare
    private static CharacterData data(int point) {
        return CharacterData.of(point);
    }

    static boolean isDigit(int point) {
        return point >>> 8 == 0 ? CharacterDataLatin1.instance.isDigit(point) : data(point).isDigit(point);
    }

    static boolean isWhitespace(int point) {
        return point >>> 8 == 0 ? CharacterDataLatin1.instance.isWhitespace(point) : data(point).isWhitespace(point);
    }

    static boolean isUpperCase(int point) {
        return point >>> 8 == 0 ? CharacterDataLatin1.instance.isUpperCase(point) : data(point).isUpperCase(point);
    }

    static boolean isLowerCase(int point) {
        return point >>> 8 == 0 ? CharacterDataLatin1.instance.isLowerCase(point) : data(point).isLowerCase(point);
    }

    static boolean isJavaIdentifierStart(int point) {
        return point >>> 8 == 0 ? CharacterDataLatin1.instance.isJavaIdentifierStart(point) : data(point).isJavaIdentifierStart(point);
    }

    static boolean isJavaIdentifierPart(int point) {
        return point >>> 8 == 0 ? CharacterDataLatin1.instance.isJavaIdentifierPart(point) : data(point).isJavaIdentifierPart(point);
    }

    static int getType(int point) {
        return point >>> 8 == 0 ? CharacterDataLatin1.instance.getType(point) : data(point).getType(point);
    }

    static int toLowerCase(int point) {
        return point >>> 8 == 0 ? CharacterDataLatin1.instance.toLowerCase(point) : data(point).toLowerCase(point);
    }

    static int toUpperCase(int point) {
        return point >>> 8 == 0 ? CharacterDataLatin1.instance.toUpperCase(point) : data(point).toUpperCase(point);
    }

    static int digit(int point, int radix) {
        return point >>> 8 == 0 ? CharacterDataLatin1.instance.digit(point, radix) : data(point).digit(point, radix);
    }
}
