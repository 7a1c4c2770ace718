import java.util.*;

public class ClassObjects {
    interface Face {}
    protected static final class Nested extends ArrayList<String> implements Face {}

    public static void main(String[] args) {
        class Local {}
        Class<?>[] classes = {
                int.class,
                void.class,
                Object.class,
                Face.class,
                Nested.class,
                Local.class,
                new Object(){}.getClass(),
                int[][].class,
                Nested[].class,
                Map.Entry.class,
        };
        for (Class<?> c : classes) {
            System.out.println(c + " " + c.getName() + " " + c.getSimpleName() + " "
                    + c.getTypeName() + " " + c.getCanonicalName());
            System.out.println(c.isArray() + " " + c.isInterface() + " " + c.isPrimitive() + " "
                    + c.getModifiers() + " " + c.getPackageName());
            System.out.println(c.getSuperclass() + " " + c.getComponentType() + " "
                    + Arrays.toString(c.getInterfaces()));
            System.out.println(c.isInstance(new Nested()) + " " + c.isAssignableFrom(Nested.class)
                    + " " + Object[].class.isAssignableFrom(c));
        }
        System.out.println(new Nested[0].getClass() == Nested[].class);
        Try.show(() -> String.class.cast(1));
        Try.show(() -> java.lang.reflect.Array.newInstance(Nested[].class, 2).getClass());
        Try.show(()
                         -> java.lang.reflect.Array.getLength(
                                 java.lang.reflect.Array.newInstance(long.class, 3)));
    }
}
