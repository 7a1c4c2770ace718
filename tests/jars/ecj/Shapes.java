import java.util.Comparator;
import java.util.List;

public class Shapes {
    sealed interface Shape permits Circle, Box {}

    record Circle(double radius) implements Shape {
        Circle {
            assert radius > 0 : "radius " + radius;
        }
    }

    record Box(double width, double height) implements Shape {}

    static double area(Shape shape) {
        return shape instanceof Circle c ? Math.PI * c.radius() * c.radius() : ((Box) shape).width() * 1e-3f;
    }

    public static void main(String[] args) {
        var shapes = List.of(new Circle(1), new Box(2, 3));
        shapes.stream().sorted(Comparator.comparingDouble(Shapes::area)).forEach(System.out::println);
        System.out.println(switch (args.length) {
            case 0, 1 -> """
                few
                  arguments""";
            default -> "many";
        });
    }
}
