package java.lang;

/**
 * The extent of a word as {@code BreakIterator} finds it, which decides whether a sigma is final. A word is
 * letters and digits. One mark of punctuation may join two letters, or two digits.
 */
final class Words {
    private static final int LETTER = 1, DIGIT = 2, JOINS_LETTERS = 4, JOINS_DIGITS = 8, DANDA = 16, ACCENT = 32, IGNORED = 64;

    private Words() {}

    /** Whether the word of the letter at {@code index} has a cased character on that side of it. */
    static boolean hasCased(String text, int index, int step) {
        int last = LETTER, beforeLast = LETTER;
        boolean isFound = false, isAccented = false;
        for (int at = index + step; at >= 0 && at < text.length(); at += step) {
            int point = step < 0 ? text.codePointBefore(at + 1) : text.codePointAt(at), kind = kindOf(point);
            at += step * (Character.charCount(point) - 1);
            // The JDK also finds a boundary after each pair of surrogates that does not start the text.
            boolean endsWord = Character.isSupplementaryCodePoint(point) && at > 0;
            if (endsWord && (step < 0 || !ConditionalSpecialCasing_.isCased(point))) {
                return isFound && isAccented;
            } else if (kind == IGNORED) {
                continue;
            }
            boolean isSolid = (kind & (LETTER | DIGIT)) != 0, wasSolid = (last & (LETTER | DIGIT)) != 0;
            boolean continues = kind == ACCENT ? wasSolid || step < 0
                    : !isSolid ? wasSolid && kind != 0 && !isAccented
                    : wasSolid || (step < 0 ? joins(kind, last, beforeLast) : joins(beforeLast, last, kind));
            if (!continues) {
                return false;
            }
            // Going back, an accent comes before the character that it is on.
            isAccented = kind == ACCENT && step < 0;
            isFound |= ConditionalSpecialCasing_.isCased(point);
            if (isFound && (isSolid || kind == ACCENT && step > 0)) {
                return true;
            } else if (kind != ACCENT) {
                beforeLast = last;
                last = kind;
            }
        }
        return false;
    }

    private static boolean joins(int left, int mark, int right) {
        return left == right ? (mark & (left == LETTER ? JOINS_LETTERS : JOINS_DIGITS)) != 0 : mark == DANDA && left == LETTER;
    }

    private static int kindOf(int point) {
        return switch (point) {
            case '"', '\'', '.' -> JOINS_LETTERS | JOINS_DIGITS;
            case 0xad, 0x2027 -> JOINS_LETTERS;
            case ',', 0x66b -> JOINS_DIGITS;
            case 0x964, 0x965 -> DANDA;
            default -> isJapanese(point) ? 0 : switch (Character.getType(point)) {
                case Character.FORMAT -> IGNORED;
                case Character.NON_SPACING_MARK, Character.ENCLOSING_MARK -> ACCENT;
                case Character.DASH_PUNCTUATION, Character.CONNECTOR_PUNCTUATION -> JOINS_LETTERS;
                case Character.DECIMAL_DIGIT_NUMBER, Character.LETTER_NUMBER, Character.OTHER_NUMBER -> DIGIT;
                case Character.COMBINING_SPACING_MARK -> LETTER;
                default -> Character.isLetter(point) ? LETTER : 0;
            };
        };
    }

    /** Kanji and kana make words of their own. */
    private static boolean isJapanese(int point) {
        return point == 0x3005 || point >= 0x3041 && point <= 0x3094 || point == 0x309d || point == 0x309e
                || point >= 0x30a1 && point <= 0x30fe || point >= 0x4e00 && point <= 0x9fa5 || point >= 0xf900 && point <= 0xfa2d;
    }
}
