package java.util.zip;

/** A Huffman code for the symbols of a block. Ties are broken as zlib breaks them, so that the bytes are the JDK's. */
final class Encoding {
    final byte[] lengths;
    final char[] codes;
    /** One more than the last symbol that has a code. */
    final int size;

    // The symbols and then the inner nodes of the tree, and a heap of them that counts from one.
    private int[] weights, heights, heap;
    private int heapSize;

    Encoding(byte[] lengths, int from, int count) {
        this.lengths = java.util.Arrays.copyOfRange(lengths, from, from + count);
        codes = Alphabets.codes(lengths, from, count);
        size = count;
    }

    Encoding(int[] counts, int limit) {
        weights = java.util.Arrays.copyOf(counts, 2 * counts.length);
        heights = new int[weights.length];
        heap = new int[counts.length + 1];
        int last = -1;
        for (int symbol = 0; symbol < counts.length; symbol++) {
            if (counts[symbol] != 0) {
                heap[++heapSize] = last = symbol;
            }
        }
        // A code has at least two symbols.
        while (heapSize < 2) {
            weights[heap[++heapSize] = last < 2 ? ++last : 0] = 1;
        }
        size = last + 1;
        int[] parents = new int[weights.length];
        lengths = new byte[counts.length];
        measure(join(counts.length, parents), parents, limit);
        codes = Alphabets.codes(lengths, 0, size);
    }

    private boolean isLighter(int a, int b) {
        return weights[a] != weights[b] ? weights[a] < weights[b] : heights[a] <= heights[b];
    }

    private void sink(int at, int node) {
        for (int child; (child = 2 * at) <= heapSize; at = child) {
            child += child < heapSize && isLighter(heap[child + 1], heap[child]) ? 1 : 0;
            if (isLighter(node, heap[child])) {
                break;
            }
            heap[at] = heap[child];
        }
        heap[at] = node;
    }

    /** Builds the tree, and gives its nodes from the lightest to the root. */
    private int[] join(int next, int[] parents) {
        int[] nodes = new int[2 * heapSize - 1];
        for (int at = heapSize / 2; at >= 1; at--) {
            sink(at, heap[at]);
        }
        for (int count = 0; heapSize > 1; next++) {
            int first = nodes[count++] = heap[1];
            sink(1, heap[heapSize--]);
            int second = nodes[count++] = heap[1];
            weights[next] = weights[first] + weights[second];
            heights[next] = Math.max(heights[first], heights[second]) + 1;
            parents[first] = parents[second] = next;
            sink(1, next);
        }
        nodes[nodes.length - 1] = heap[1];
        return nodes;
    }

    /** Gives each symbol its depth. If some lie too deep, shallower ones make room for them. */
    private void measure(int[] nodes, int[] parents, int limit) {
        int[] depths = new int[weights.length], atDepth = new int[limit + 1];
        int excess = 0;
        for (int at = nodes.length - 2; at >= 0; at--) {
            int node = nodes[at], depth = depths[parents[node]] + 1;
            excess += depth > limit ? 1 : 0;
            depths[node] = Math.min(depth, limit);
            if (node < size) {
                atDepth[lengths[node] = (byte) depths[node]]++;
            }
        }
        if (excess == 0) {
            return;
        }
        for (; excess > 0; excess -= 2) {
            int depth = limit - 1;
            while (atDepth[depth] == 0) {
                depth--;
            }
            atDepth[depth]--;
            atDepth[depth + 1] += 2;
            atDepth[limit]--;
        }
        int depth = limit;
        for (int node : nodes) {
            if (node < size) {
                while (atDepth[depth] == 0) {
                    depth--;
                }
                atDepth[lengths[node] = (byte) depth]--;
            }
        }
    }

    /** How many bits the symbols take. */
    int cost(int[] counts) {
        int bits = 0;
        for (int symbol = 0; symbol < Math.min(size, counts.length); symbol++) {
            bits += counts[symbol] * lengths[symbol];
        }
        return bits;
    }
}
