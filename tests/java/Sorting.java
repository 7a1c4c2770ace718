// stress: 503
import java.util.*;

public class Sorting {
    public static void main(String[] args) {
        Random random = new Random(42);
        int[] ints = new int[5000];
        double[] doubles = {
                Double.NaN, 0.0, -0.0, 1, Double.NEGATIVE_INFINITY, random.nextGaussian()};
        String[] words = new String[2000];
        Arrays.setAll(ints, i -> random.nextInt());
        Arrays.setAll(words, i -> Long.toString(random.nextLong() >>> random.nextInt(64), 36));
        Arrays.sort(ints);
        Arrays.sort(doubles);
        Arrays.sort(words, Comparator.comparing(String::length).reversed());
        System.out.println(Arrays.hashCode(ints) + " " + Arrays.toString(doubles) + " "
                + Arrays.hashCode(words));
        int[] copy = ints.clone();
        copy[4321]++;
        System.out.println(Arrays.binarySearch(ints, 0) + " " + Arrays.mismatch(ints, copy) + " "
                + Arrays.equals(ints, copy));
        byte[] bytes = new byte[37];
        Arrays.fill(bytes, 30, 37, (byte) -1);
        System.out.println(Arrays.compare(bytes, new byte[37]) + " "
                + Arrays.deepToString(new Object[] {new int[] {1}, null}));
    }
}
