// stress: 97
import java.util.*;

public class IdentityHashes {
    public static void main(String[] args) {
        Object[] objects = new Object[2000];
        int[] hashes = new int[objects.length];
        Map<Object, Integer> map = new IdentityHashMap<>();
        for (int i = 0; i < objects.length; i++) {
            objects[i] = i % 3 == 0 ? new Object() : i % 3 == 1 ? new byte[i] : new String("s");
            hashes[i] = System.identityHashCode(objects[i]);
            map.put(objects[i], i);
        }
        System.gc();
        int stable = 0;
        Set<Integer> distinct = new HashSet<>();
        for (int i = 0; i < objects.length; i++) {
            if (hashes[i] == System.identityHashCode(objects[i]) && hashes[i] >= 0
                    && map.get(objects[i]) == i)
                stable++;
            distinct.add(hashes[i]);
        }
        System.out.println(
                stable + " " + (distinct.size() > 1900) + " " + System.identityHashCode(null));
        System.out.println(
                objects[0].toString().equals("java.lang.Object@" + Integer.toHexString(hashes[0])));
        System.out.println(
                System.identityHashCode("literal") == System.identityHashCode("literal"));
    }
}
