/** Allocates 10 GB while about 50 MB stay live, some of which is replaced all the time. */
public class Allocation {
    static final long TOTAL_BYTES = 10L << 30;
    static final int LIVE_LISTS = 50_000;

    /** With its payload, a list of this length takes about 1 KB. */
    static final int LIST_LENGTH = 8;

    record Node(Node next, long[] payload) {}

    static Node list(long seed) {
        Node list = null;
        for (int i = 0; i < LIST_LENGTH; i++) {
            list = new Node(list, new long[11]);
            list.payload[i] = seed + i;
        }
        return list;
    }

    static long sum(Node list) {
        long sum = 0;
        for (; list != null; list = list.next) {
            for (long word : list.payload) sum += word;
        }
        return sum;
    }

    public static void main(String[] args) {
        Node[] live = new Node[LIVE_LISTS];
        long checksum = 0;
        for (long round = 0; round < TOTAL_BYTES / 1024; round++) {
            Node list = list(round);
            // One list in sixteen lives long enough to be promoted, and dies there.
            int slot = round % 16 == 0 ? (int) (round / 16 * 7919 % LIVE_LISTS) : 0;
            checksum = checksum * 31 + sum(live[slot]);
            live[slot] = list;
        }
        System.out.println(checksum);
    }
}
