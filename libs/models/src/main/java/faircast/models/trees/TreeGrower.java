package faircast.models.trees;

/** Finds one tree's splits from histograms of two gradients: the location's, and that of both scales together. */
final class TreeGrower {
    /** A node's mean gradient is shrunk as if this many more rows had none. */
    static final double PRIOR_ROWS = 20;

    private static final int MIN_LEAF_ROWS = 30;

    /** A bin's numbers: the two sums, the count, and one to align them. */
    private static final int CELL = 4;

    private final byte[] bins;
    private final int width;
    private final int[] columns;
    private final float[] gradients;
    private final int[] rows;
    private final Tree tree = Tree.unsplit();

    private record Split(int entry, int threshold, double score) {}

    /**
     * @param bins {@code [row * width + column]}
     * @param columns those that it may split on
     * @param gradients {@code [2 * row]} for the location, and the next for the scales
     * @param rows those that it is grown on; it reorders them
     */
    TreeGrower(byte[] bins, int width, int[] columns, float[] gradients, int[] rows) {
        this.bins = bins;
        this.width = width;
        this.columns = columns;
        this.gradients = gradients;
        this.rows = rows;
    }

    /** The tree has no leaves' values yet. */
    Tree grow() {
        grow(1, 0, rows.length, histogram(0, rows.length));
        return tree;
    }

    private void grow(int node, int from, int to, float[] histogram) {
        Split best = null;
        for (int entry = 0; entry < columns.length && to - from >= 2 * MIN_LEAF_ROWS; entry++) {
            Split split = bestSplit(entry, histogram);
            best = split.score > (best == null ? 0 : best.score) ? split : best;
        }
        if (best == null) {
            return;
        }
        tree.columns()[node] = columns[best.entry];
        tree.thresholds()[node] = (byte) best.threshold;
        if (2 * node < Tree.LEAF_COUNT) {
            int middle = partition(from, to, columns[best.entry], best.threshold);
            // Only the smaller side is counted, and the other is what that leaves of the parent.
            boolean isLeftSmaller = middle - from < to - middle;
            float[] smaller = isLeftSmaller ? histogram(from, middle) : histogram(middle, to);
            for (int cell = 0; cell < histogram.length; cell++) {
                histogram[cell] -= smaller[cell];
            }
            grow(2 * node, from, middle, isLeftSmaller ? smaller : histogram);
            grow(2 * node + 1, middle, to, isLeftSmaller ? histogram : smaller);
        }
    }

    private float[] histogram(int from, int to) {
        float[] histogram = new float[columns.length * Bins.COUNT * CELL];
        for (int index = from; index < to; index++) {
            int row = rows[index];
            add(bins, row * width, columns, gradients[2 * row], gradients[2 * row + 1], histogram);
        }
        return histogram;
    }

    private static void add(byte[] bins, int offset, int[] columns, float location, float scale, float[] histogram) {
        for (int entry = 0; entry < columns.length; entry++) {
            int cell = (entry * Bins.COUNT + bins[offset + columns[entry]]) * CELL;
            histogram[cell] += location;
            histogram[cell + 1] += scale;
            histogram[cell + 2]++;
        }
    }

    /** Its score is the gain over not splitting. */
    private Split bestSplit(int entry, float[] histogram) {
        int first = entry * Bins.COUNT * CELL;
        double allLocations = 0;
        double allScales = 0;
        double all = 0;
        for (int cell = first; cell < first + Bins.COUNT * CELL; cell += CELL) {
            allLocations += histogram[cell];
            allScales += histogram[cell + 1];
            all += histogram[cell + 2];
        }
        double locations = 0;
        double scales = 0;
        double count = 0;
        double best = 0;
        int threshold = 0;
        for (int bin = 0; bin < Bins.COUNT - 1; bin++) {
            locations += histogram[first + bin * CELL];
            scales += histogram[first + bin * CELL + 1];
            count += histogram[first + bin * CELL + 2];
            if (count >= MIN_LEAF_ROWS && all - count >= MIN_LEAF_ROWS) {
                double score = score(locations, scales, count)
                        + score(allLocations - locations, allScales - scales, all - count);
                threshold = score > best ? bin : threshold;
                best = Math.max(best, score);
            }
        }
        return new Split(entry, threshold, best - score(allLocations, allScales, all));
    }

    private static double score(double locations, double scales, double count) {
        return (locations * locations + scales * scales) / (count + PRIOR_ROWS);
    }

    private int partition(int from, int to, int column, int threshold) {
        int middle = from;
        for (int index = from; index < to; index++) {
            int row = rows[index];
            rows[index] = rows[middle];
            rows[middle] = row;
            middle += bins[row * width + column] <= threshold ? 1 : 0;
        }
        return middle;
    }
}
