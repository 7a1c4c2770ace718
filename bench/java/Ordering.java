import java.util.*;

/** Sorts lists, and uses trees and heaps: comparators, iterators and boxes. */
public class Ordering {
    record Job(int priority, long cost, String name) {}

    public static void main(String[] args) {
        Random random = new Random(2);
        long total = 0;
        for (int round = 0; round < 30; round++) {
            List<Job> jobs = new ArrayList<>();
            for (int i = 0; i < 50_000; i++) {
                jobs.add(new Job(random.nextInt(100), random.nextInt(1 << 20), "job" + i % 1000));
            }
            jobs.sort(Comparator.comparingInt(Job::priority).thenComparing(Job::name));
            TreeMap<Long, Job> byCost = new TreeMap<>();
            for (Job job : jobs) byCost.put(job.cost, job);
            for (int i = 0; i < 50_000; i++) {
                Map.Entry<Long, Job> below = byCost.floorEntry((long) random.nextInt(1 << 20));
                if (below != null) total += below.getValue().priority;
            }
            PriorityQueue<Job> queue = new PriorityQueue<>((a, b) -> Long.compare(a.cost, b.cost));
            queue.addAll(jobs);
            List<Integer> order = new ArrayList<>();
            while (!queue.isEmpty()) order.add(queue.poll().priority * 1000);
            Collections.sort(order);
            for (int each : order) total = total * 3 + each;
        }
        System.out.println(total);
    }
}
