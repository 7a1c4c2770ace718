import java.util.*;

/** Interface calls with six receivers, a visitor, and rewriting by instanceof. */
public class Shapes {
    interface Shape {
        double area();

        Shape scaled(double factor);

        default boolean isLarge() {
            return area() > 20;
        }
    }

    record Circle(double radius) implements Shape {
        public double area() { return Math.PI * radius * radius; }
        public Shape scaled(double factor) { return new Circle(radius * factor); }
    }

    record Square(double side) implements Shape {
        public double area() { return side * side; }
        public Shape scaled(double factor) { return new Square(side * factor); }
    }

    record Rectangle(double width, double height) implements Shape {
        public double area() { return width * height; }
        public Shape scaled(double factor) { return new Rectangle(width * factor, height * factor); }
    }

    record Triangle(double base, double height) implements Shape {
        public double area() { return base * height / 2; }
        public Shape scaled(double factor) { return new Triangle(base * factor, height * factor); }
    }

    record Dot() implements Shape {
        public double area() { return 0; }
        public Shape scaled(double factor) { return this; }
    }

    record Ring(Shape outer, Shape inner) implements Shape {
        public double area() { return outer.area() - inner.area(); }
        public Shape scaled(double factor) { return new Ring(outer.scaled(factor), inner.scaled(factor)); }
    }

    static long measure(int count, int rounds) {
        Random random = new Random(4);
        List<Shape> shapes = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            double size = 1 + random.nextInt(9);
            shapes.add(switch (random.nextInt(6)) {
                case 0 -> new Circle(size);
                case 1 -> new Square(size);
                case 2 -> new Rectangle(size, 3);
                case 3 -> new Triangle(size, 5);
                case 4 -> new Dot();
                default -> new Ring(new Circle(size), new Square(size));
            });
        }
        double total = 0;
        for (int round = 0; round < rounds; round++) {
            for (Shape shape : shapes) total += shape.isLarge() ? shape.scaled(0.5).area() : shape.area();
        }
        return (long) total;
    }

    sealed interface Term {
        <R> R accept(Visitor<R> visitor);
    }

    interface Visitor<R> {
        R constant(long value);
        R variable();
        R sum(Term left, Term right);
        R product(Term left, Term right);
    }

    record Constant(long value) implements Term {
        public <R> R accept(Visitor<R> visitor) { return visitor.constant(value); }
    }

    record Variable() implements Term {
        public <R> R accept(Visitor<R> visitor) { return visitor.variable(); }
    }

    record Sum(Term left, Term right) implements Term {
        public <R> R accept(Visitor<R> visitor) { return visitor.sum(left, right); }
    }

    record Product(Term left, Term right) implements Term {
        public <R> R accept(Visitor<R> visitor) { return visitor.product(left, right); }
    }

    record Evaluator(long x) implements Visitor<Long> {
        public Long constant(long value) { return value; }
        public Long variable() { return x; }
        public Long sum(Term left, Term right) { return left.accept(this) + right.accept(this); }
        public Long product(Term left, Term right) { return left.accept(this) * right.accept(this); }
    }

    static Term derivative(Term term) {
        if (term instanceof Sum s) return new Sum(derivative(s.left()), derivative(s.right()));
        if (term instanceof Product p) {
            return new Sum(new Product(derivative(p.left()), p.right()), new Product(p.left(), derivative(p.right())));
        }
        return new Constant(term instanceof Variable ? 1 : 0);
    }

    static long differentiate(int rounds) {
        Term term = new Variable();
        for (int i = 1; i < 12; i++) term = new Product(new Sum(new Variable(), new Constant(i)), term);
        long total = 0;
        for (int x = 0; x < rounds; x++) total += derivative(derivative(derivative(term))).accept(new Evaluator(x));
        return total;
    }

    public static void main(String[] args) {
        System.out.println(measure(2000, 20_000));
        System.out.println(differentiate(4000));
    }
}
