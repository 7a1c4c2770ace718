package demo;

import java.util.List;

/** What the C files in ../../jni implement and use. */
public class Shapes {
    public interface Named { String name(); }

    public abstract static class Shape implements Named {
        int id;
        abstract double area();
        public String name() { return "shape"; }
    }

    public static class Circle extends Shape {
        double radius;
        Circle(double radius) { this.radius = radius; }
        double area() { return radius * radius * Math.PI; }
    }

    public static final class Square extends Shape {
        long side;
        double area() { return side * side; }
    }

    public static class Inner_Part {
        native void run();
    }

    int count;
    long handle;
    String label;
    int[] samples;
    static int instances;

    void changed(int index, long time, double weight, String why) {}
    int size() { return count; }
    Object next() { return null; }
    static Shapes make(String label) { return null; }

    native void run();
    static native void setUp();
    native int add(int a, int b);
    native long scale(long value, float factor);
    native void set_label(String label);
    native void put(int value);
    native void put(String value, int[] more);
    native String show(Object any);
    native double measure(Shape shape);
    native int sum(int[] values, String name, byte[] bytes);
    native void each(String[] names, List<String> more, int flags);
    native void pair(Circle circle, Square square);
}
