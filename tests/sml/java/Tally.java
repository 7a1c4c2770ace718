import java.util.ArrayList;
import java.util.List;

public class Tally {
    static final List<String> seen = new ArrayList<>();

    static {
        System.out.println("Tally is initialised");
    }

    public static void main(String[] args) {
        for (String arg : args) {
            if (arg.equals("fail")) throw new IllegalStateException("asked to");
            if (arg.equals("null")) throw new UnsupportedOperationException();
            seen.add(arg);
        }
        int[] garbage = null;
        for (int i = 0; i < 2000; i++) garbage = new int[1000];
        System.out.println(seen + " " + seen.get(0).length() + " " + garbage.length);
    }
}
