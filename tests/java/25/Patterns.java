import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Switches over patterns, record patterns, unnamed variables, and statements before {@code super}. */
public class Patterns {
    sealed interface Shape permits Circle, Box, Unit {}

    record Circle(double radius) implements Shape {}

    record Box(int width, int height) implements Shape {}

    enum Unit implements Shape { POINT, LINE { @Override public String toString() { return "a line"; } }, PLANE }

    record Pair<A, B>(A first, B second) {}

    record Broken(int value) {
        @Override
        public int value() {
            throw new IllegalStateException("no value");
        }
    }

    static String shape(Shape shape) {
        return switch (shape) {
            case Circle(double radius) when radius > 10 -> "a large circle";
            case Circle _ -> "a circle";
            case Box(int width, int height) when width == height -> "a square of " + width;
            case Box(var width, _) -> "a box " + width + " wide";
            case Unit.POINT -> "a point";
            case Unit.LINE, Unit.PLANE -> "endless: " + shape;
        };
    }

    static String anything(Object value) {
        return switch (value) {
            case null -> "null";
            case Integer number when number < 0 -> "negative";
            case Integer _, Long _ -> "whole";
            case String text -> "text of " + text.length();
            case int[] numbers -> Arrays.toString(numbers);
            case Shape[] shapes -> shapes.length + " shapes";
            case Pair(Pair(var a, var b), Shape c) -> a + " and " + b + " and " + shape(c);
            case Pair(String a, var b) -> a + " with " + b;
            case Broken(int number) -> "holds " + number;
            default -> "other";
        };
    }

    static String constants(String text, Character letter, Integer number, Unit unit) {
        return switch (text) { case "a", "b" -> "early"; case String s when s.isEmpty() -> "empty"; case null, default -> "late"; }
            + switch (letter) { case 'x' -> " x"; case Character c -> " " + (int) c; }
            + switch (number) { case 1, 2 -> " few"; case Integer n when n > 99 -> " many"; case Integer _ -> " some"; }
            + switch (unit) { case POINT -> " dot"; case Unit u when u.ordinal() == 1 -> " second"; case Unit _ -> " last"; case null -> " none"; };
    }

    static class Base {
        Base(int size) {
            System.out.println("base of " + size + " sees " + this);
        }
    }

    static class Early extends Base {
        final String name;

        Early(String name) {
            if (name.isEmpty()) {
                throw new IllegalArgumentException("no name");
            }
            this.name = name;
            super(name.length());
        }

        @Override
        public String toString() {
            return name;
        }
    }

    public static void main(String[] arguments) {
        for (Shape shape : List.of(new Circle(1), new Circle(11), new Box(2, 2), new Box(2, 3), Unit.POINT, Unit.LINE, Unit.PLANE)) {
            System.out.println(shape(shape));
        }
        List<Object> values = new ArrayList<>(List.of(-1, 1, 2L, "four", new int[] {1, 2}, new Box[3], 1.5,
            new Pair<>(new Pair<>(1, 'b'), Unit.POINT), new Pair<>("a", null), new Pair<>(1, 2), new Broken(1)));
        values.addFirst(null);
        for (Object value : values) {
            try {
                System.out.println(anything(value));
            } catch (MatchException failure) {
                System.out.println(failure + " from " + failure.getCause());
            }
        }
        System.out.println(constants("a", 'x', 1, Unit.POINT));
        System.out.println(constants("", 'y', 100, Unit.LINE));
        System.out.println(constants(null, 'z', 3, null));
        System.out.println(constants("c", 'z', 3, Unit.PLANE));
        try {
            shape(null);
        } catch (NullPointerException _) {
            System.out.println("null has no shape");
        }
        for (String name : List.of("early", "")) {
            try {
                new Early(name);
            } catch (IllegalArgumentException refusal) {
                System.out.println(refusal.getMessage());
            }
        }
    }
}
