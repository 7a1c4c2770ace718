import java.lang.annotation.*;
import java.lang.reflect.*;
import java.util.*;

public class Reflection {
    @Retention(RetentionPolicy.RUNTIME)
    @interface Label {
        String value() default "none";
        int[] sizes() default {1, 2};
        Class<?> type() default Object.class;
        ElementType place() default ElementType.FIELD;
    }

    interface Greeter {
        String greet(String name, int times) throws java.io.IOException;
    }

    @Label(value = "point", sizes = 7, type = String.class)
    static class Point implements Comparable<Point> {
        static int made;
        @Label private int x;
        final double y;
        List<String> names = new ArrayList<>();

        private Point(int x, double y) {
            this.x = x;
            this.y = y;
            made++;
        }

        long scaled(@Label("by") long by) {
            if (by == 0) throw new IllegalStateException("zero");
            return x * by;
        }

        @Override
        public int compareTo(Point other) {
            return x - other.x;
        }
    }

    static class Plugin implements Runnable {
        static {
            System.out.println("plugin initialised");
        }

        @Override
        public void run() {
            System.out.println("plugin runs");
        }
    }

    record Pair(@Label("left") String left, int right) {}

    static void attempt(java.util.concurrent.Callable<Object> action) {
        try {
            System.out.println(action.call());
        } catch (Exception e) {
            System.out.println(e.getClass().getName() + " " + e.getCause());
        }
    }

    /** Access that was granted for one receiver says nothing of another. */
    static class Heir extends a.Base {
        static void readTwice(Field inherited) {
            attempt(() -> inherited.get(new Heir()));
            attempt(() -> inherited.get(new a.Base()));
        }
    }

    public static void main(String[] args) throws Exception {
        Constructor<Point> constructor = Point.class.getDeclaredConstructor(int.class, double.class);
        constructor.setAccessible(true);
        Point point = constructor.newInstance((short) 3, 4);
        for (Field field : Point.class.getDeclaredFields()) {
            field.setAccessible(true);
            System.out.println(field.toGenericString() + " = " + field.get(point) + " " + field.isAnnotationPresent(Label.class));
        }
        Point.class.getDeclaredField(args.length == 0 ? "x" : "y").setInt(point, 9);
        Method scaled = Point.class.getDeclaredMethod("scaled", long.class);
        attempt(() -> scaled.invoke(point, 5));
        Heir.readTwice(a.Base.class.getDeclaredField("inherited"));
        Field own = Point.class.getDeclaredField("x");
        attempt(() -> own.getInt(point) + own.getLong(point));
        attempt(() -> Stranger.read(own, point));
        attempt(() -> own.get(point));
        attempt(() -> scaled.invoke(point, 0));
        attempt(() -> scaled.invoke(point, "five"));
        attempt(() -> scaled.invoke("no point", 5));
        attempt(() -> Point.class.getMethod("absent"));
        attempt(() -> Class.forName("no.such.Class" + args.length));
        attempt(() -> String.class.getMethod("length").invoke("four"));

        Label label = Point.class.getAnnotation(Label.class);
        System.out.println(label.value() + Arrays.toString(label.sizes()) + label.type() + label.place());
        System.out.println(((Label) scaled.getParameterAnnotations()[0][0]).value());
        System.out.println(Point.class.getGenericInterfaces()[0]);
        for (RecordComponent component : Pair.class.getRecordComponents()) {
            System.out.println(component + " " + component.getAccessor().invoke(new Pair("a", 2)));
        }

        Class<?> plugin = Class.forName(Reflection.class.getName() + "$Plug" + (args.length == 0 ? "in" : "out"));
        ((Runnable) plugin.getDeclaredConstructor().newInstance()).run();
        System.out.println(Array.newInstance(plugin, 2, 1).getClass().getName());

        InvocationHandler handler = (self, method, arguments) -> {
            if (method.getName().equals("run")) throw new Exception("checked");
            return method.getName() + Arrays.toString(arguments);
        };
        Object proxy = Proxy.newProxyInstance(Reflection.class.getClassLoader(), new Class<?>[] {Greeter.class, Runnable.class}, handler);
        System.out.println(((Greeter) proxy).greet("you", 2) + " " + proxy + " " + (proxy instanceof Comparable));
        attempt(() -> {
            ((Runnable) proxy).run();
            return null;
        });
    }
}

/** Nor does access that was granted to one caller. */
class Stranger {
    static Object read(Field field, Object holder) throws IllegalAccessException {
        return field.get(holder);
    }
}
