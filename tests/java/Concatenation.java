public class Concatenation {
    static class Noisy {
        final String text;

        Noisy(String text) { this.text = text; }

        @Override
        public String toString() {
            System.out.println("converting " + text);
            return text;
        }
    }

    public static void main(String[] args) {
        byte b = -1;
        short s = -2;
        char c = 'é';
        String none = null;
        Object nothing = null;
        System.out.println("" + b + s + c + 1 + Long.MIN_VALUE + (args.length == 0) + (1.5f + b)
                + (1e10 * s) + none + nothing);
        System.out.println(b + s + "" + (c + 1) + (char) (c + 1));
        System.out.println(new Noisy("first") + "," + new Noisy(null) + "," + new Noisy("third"));
        System.out.println(("\1" + b + "\2" + s + "\0")
                        .replace('\1', 'A')
                        .replace('\2', 'B')
                        .replace('\0', 'C'));
        char[] chars = {'x'};
        System.out.println(("" + chars).startsWith("[C@"));
        String empty = "", text = "t";
        none += none;
        System.out.println(none + " " + (text + empty == text) + " " + ("λ" + c + text).length());
        String wide = "λμ", pair = text + c;
        System.out.println((wide + pair).equals("λμté") + " " + (pair + wide + nothing + empty).hashCode() + " " + ("" + pair == pair));
        System.out.println(b + text + s + text + c + pair + wide + 7 + b + text + s + text + c + pair + wide + nothing + b + text + s + text
                + c + pair + wide + 'x' + b + text + s + text + c + pair + wide + empty + b + text + s + text + c + pair + wide);
    }
}
