public class Switches {
    enum Suit { CLUBS, HEARTS, SPADES }

    static int dense(int key) {
        int sum = 0;
        switch (key) {
            case -2: sum += 1;
            case -1: sum += 2; break;
            default: sum += 4;
            case 1: sum += 8;
            case 2: sum += 16;
        }
        return sum;
    }

    static int top(int key) {
        return switch (key) {
            case 2147483645 -> 1;
            case 2147483646 -> 2;
            case 2147483647 -> 3;
            default -> 0;
        };
    }

    static int sparse(int key) {
        return switch (key) {
            case -2147483648 -> 1;
            case -1000 -> 2;
            case 1 -> 3;
            case 2147483647 -> 4;
            default -> 0;
        };
    }

    static int colliding(String key) {
        return switch (key) {
            case "Aa" -> 1;
            case "BB" -> 2;
            case "" -> 3;
            default -> 0;
        };
    }

    static String suit(Suit key) {
        return switch (key) {
            case HEARTS -> "red";
            case CLUBS, SPADES -> "black";
        };
    }

    public static void main(String[] args) {
        for (int key : new int[] {
                     Integer.MIN_VALUE, -1000, -3, -2, -1, 0, 1, 2, 3, 2147483645, 2147483647}) {
            System.out.println(dense(key) + " " + top(key) + " " + sparse(key));
        }
        System.out.println(colliding("Aa") + " " + colliding("BB") + " " + colliding("C#") + " "
                + colliding(""));
        System.out.println(suit(Suit.HEARTS) + " " + suit(Suit.SPADES));
        Try.kind(() -> suit(null));
        Try.kind(() -> colliding(null));
    }
}
