/** Integrates the motion of a few bodies: floating point on the fields of objects. */
public class NBody {
    static final class Body {
        double x, y, z, vx, vy, vz, mass;
    }

    static void advance(Body[] bodies, double dt) {
        for (int i = 0; i < bodies.length; i++) {
            Body a = bodies[i];
            for (int j = i + 1; j < bodies.length; j++) {
                Body b = bodies[j];
                double dx = a.x - b.x, dy = a.y - b.y, dz = a.z - b.z;
                double squared = dx * dx + dy * dy + dz * dz + 0.01;
                double scale = dt / (squared * Math.sqrt(squared));
                a.vx -= dx * b.mass * scale;
                a.vy -= dy * b.mass * scale;
                a.vz -= dz * b.mass * scale;
                b.vx += dx * a.mass * scale;
                b.vy += dy * a.mass * scale;
                b.vz += dz * a.mass * scale;
            }
        }
        for (Body body : bodies) {
            body.x += dt * body.vx;
            body.y += dt * body.vy;
            body.z += dt * body.vz;
        }
    }

    public static void main(String[] args) {
        Body[] bodies = new Body[8];
        for (int i = 0; i < bodies.length; i++) {
            Body body = bodies[i] = new Body();
            body.x = i * 1.5;
            body.y = i * i % 5;
            body.z = i % 3;
            body.vy = 0.3 * (i - 3.5);
            body.mass = 1.0 + i % 4;
        }
        for (int step = 0; step < 8_000_000; step++) advance(bodies, 0.001);
        for (Body body : bodies) System.out.println((long) (body.x * 1e6));
    }
}
