import java.util.*;

/** Shortest paths, a spanning tree and a breadth-first search, on lists of edges. */
public class Graphs {
    record Edge(int from, int to, int weight) {}

    record Visit(int node, long distance) implements Comparable<Visit> {
        @Override
        public int compareTo(Visit other) {
            return Long.compare(distance, other.distance);
        }
    }

    final List<List<Edge>> adjacent = new ArrayList<>();

    Graphs(int nodes, int degree, Random random) {
        for (int node = 0; node < nodes; node++) {
            List<Edge> edges = new ArrayList<>();
            for (int i = 0; i < degree; i++) {
                edges.add(new Edge(node, random.nextInt(nodes), 1 + random.nextInt(1000)));
            }
            adjacent.add(edges);
        }
    }

    long dijkstra(int source) {
        long[] distances = new long[adjacent.size()];
        Arrays.fill(distances, Long.MAX_VALUE);
        distances[source] = 0;
        PriorityQueue<Visit> queue = new PriorityQueue<>();
        queue.add(new Visit(source, 0));
        long total = 0;
        while (!queue.isEmpty()) {
            Visit visit = queue.poll();
            if (visit.distance() > distances[visit.node()]) continue;
            total += visit.distance();
            for (Edge edge : adjacent.get(visit.node())) {
                long distance = visit.distance() + edge.weight();
                if (distance < distances[edge.to()]) {
                    distances[edge.to()] = distance;
                    queue.add(new Visit(edge.to(), distance));
                }
            }
        }
        return total;
    }

    static int find(int[] parents, int node) {
        return parents[node] == node ? node : (parents[node] = find(parents, parents[node]));
    }

    long kruskal() {
        List<Edge> edges = new ArrayList<>();
        adjacent.forEach(edges::addAll);
        edges.sort(Comparator.comparingInt(Edge::weight).thenComparingInt(Edge::to));
        int[] parents = new int[adjacent.size()];
        Arrays.setAll(parents, node -> node);
        long total = 0;
        for (Edge edge : edges) {
            int a = find(parents, edge.from()), b = find(parents, edge.to());
            if (a == b) continue;
            parents[Math.max(a, b)] = Math.min(a, b);
            total += edge.weight();
        }
        return total;
    }

    long hops(int source) {
        Map<Integer, Integer> depths = new HashMap<>(Map.of(source, 0));
        Deque<Integer> queue = new ArrayDeque<>(List.of(source));
        long total = 0;
        while (!queue.isEmpty()) {
            int node = queue.removeFirst(), depth = depths.get(node);
            total += depth;
            for (Edge edge : adjacent.get(node)) {
                if (depths.putIfAbsent(edge.to(), depth + 1) == null) queue.addLast(edge.to());
            }
        }
        return total;
    }

    public static void main(String[] args) {
        Graphs graph = new Graphs(30_000, 6, new Random(11));
        long paths = 0, trees = 0, hops = 0;
        for (int source = 0; source < 40; source++) paths += graph.dijkstra(source);
        for (int round = 0; round < 6; round++) trees += graph.kruskal();
        for (int source = 0; source < 40; source++) hops += graph.hops(source);
        System.out.println(paths + " " + trees + " " + hops);
    }
}
