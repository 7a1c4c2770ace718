import java.lang.ref.*;

public class WeakReferences {
    static WeakReference<Object> forgotten() { return new WeakReference<>(new int[100]); }

    public static void main(String[] args) {
        Object kept = new StringBuilder("kept");
        Reference<Object> strong = new WeakReference<>(kept), weak = forgotten(),
                          soft = new SoftReference<>(kept);
        System.gc();
        System.out.println(strong.get() + " " + weak.get() + " " + (soft.get() == kept));
        strong.clear();
        System.out.println(strong.get() + " " + kept);
    }
}
