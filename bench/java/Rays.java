import java.util.ArrayList;
import java.util.List;

/** Traces rays: short-lived vectors, and interface calls with a few targets. */
public class Rays {
    record Vector(double x, double y, double z) {
        Vector plus(Vector other) {
            return new Vector(x + other.x, y + other.y, z + other.z);
        }

        Vector minus(Vector other) {
            return new Vector(x - other.x, y - other.y, z - other.z);
        }

        Vector times(double factor) {
            return new Vector(x * factor, y * factor, z * factor);
        }

        double dot(Vector other) {
            return x * other.x + y * other.y + z * other.z;
        }

        Vector unit() {
            return times(1 / Math.sqrt(dot(this)));
        }
    }

    record Ray(Vector origin, Vector direction) {}

    interface Shape {
        /** How far along the ray the shape is, or a negative number. */
        double distance(Ray ray);

        Vector normal(Vector point);
    }

    record Sphere(Vector centre, double radius) implements Shape {
        public double distance(Ray ray) {
            Vector offset = centre.minus(ray.origin);
            double along = offset.dot(ray.direction);
            double square = along * along - offset.dot(offset) + radius * radius;
            return square < 0 ? -1 : along - Math.sqrt(square);
        }

        public Vector normal(Vector point) {
            return point.minus(centre).unit();
        }
    }

    record Plane(Vector up, double height) implements Shape {
        public double distance(Ray ray) {
            return (height - ray.origin.dot(up)) / ray.direction.dot(up);
        }

        public Vector normal(Vector point) {
            return up;
        }
    }

    static final Vector LIGHT = new Vector(1, 2, -1).unit();

    static double trace(List<Shape> scene, Ray ray, int bounces) {
        Shape nearest = null;
        double least = 1e9;
        for (Shape shape : scene) {
            double distance = shape.distance(ray);
            if (distance > 1e-6 && distance < least) {
                least = distance;
                nearest = shape;
            }
        }
        if (nearest == null) return 0.1;
        Vector point = ray.origin.plus(ray.direction.times(least)), normal = nearest.normal(point);
        double light = Math.max(0, normal.dot(LIGHT));
        if (bounces == 0) return light;
        Vector onward = ray.direction.minus(normal.times(2 * ray.direction.dot(normal)));
        return 0.6 * light + 0.4 * trace(scene, new Ray(point, onward), bounces - 1);
    }

    public static void main(String[] args) {
        List<Shape> scene = new ArrayList<>();
        for (int i = 0; i < 16; i++) {
            scene.add(new Sphere(new Vector(i % 4 * 2 - 3, i / 4 * 2 - 3, 8 + i % 3), 0.9));
        }
        scene.add(new Plane(new Vector(0, 1, 0), -4));
        int size = 2600;
        double total = 0;
        for (int y = 0; y < size; y++) {
            for (int x = 0; x < size; x++) {
                Vector direction = new Vector((double) x / size - 0.5, (double) y / size - 0.5, 1);
                total += trace(scene, new Ray(new Vector(0, 0, 0), direction.unit()), 4);
            }
        }
        System.out.println((long) total);
    }
}
