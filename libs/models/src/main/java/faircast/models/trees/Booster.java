package faircast.models.trees;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Boosts a location and a scale on either side of it. Each step is measured in the row's own scales, as in natural
 * gradient boosting (Duan and others, 2020), so quiet and noisy rows can share a leaf. Errors are clipped, so the
 * location stays near the median and an outlier counts as any other miss.
 */
final class Booster {
    private static final int TREES = 40;
    private static final double RATE = 0.15;
    private static final double COLUMN_SHARE = 0.4;

    /** Each tree sees this share of the blocks of origins. Rows of one block share their errors, so they go together. */
    private static final double BLOCK_SHARE = 0.5;

    /** Where errors are clipped, in scales, and under a normal distribution the share that lie within that. */
    private static final float LOCATION_CLIP = 0.7f;

    private static final float LOCATION_CURVATURE = 0.516f;

    /** The same for one side's scale, and the mean of the clipped errors on that side when the scale is right. */
    private static final float SCALE_CLIP = 2.5f;

    private static final float SCALE_CURVATURE = 0.38f;
    private static final float MEAN_EXCESS = 0.397f;
    private static final double MAX_SCALE_STEP = 1.5;

    /** What a wrong scale counts for in choosing splits, beside a wrong location. */
    private static final float SCALE_WEIGHT = 0.7f;

    /** So many rows' bins stay in the nearest cache. */
    private static final int ROWS_IN_RUN = 128;

    private final BinnedRows rows;
    private final SplittableRandom random;
    private final float[] forecasts;
    private final float[] errors;
    private final float[] gradients;
    private final int[] leaves;

    /**
     * Rows as trees read them.
     *
     * @param bins {@code [row * width + column]}
     * @param targets what the linear start leaves of each departure, in its scale
     * @param blocks each row's block of origins, from 0; negative for a row that is held out
     */
    record BinnedRows(byte[] bins, int width, float[] targets, BitSet atZero, int[] blocks) {}

    Booster(BinnedRows rows, SplittableRandom random) {
        int count = rows.targets.length;
        this.rows = rows;
        this.random = random;
        this.forecasts = new float[Tree.OUTPUTS * count];
        this.errors = new float[count];
        this.gradients = new float[2 * count];
        this.leaves = new int[count];
        for (int row = 0; row < count; row++) {
            Forest.start(forecasts, Tree.OUTPUTS * row);
        }
    }

    /** @param columns those that trees may split on */
    List<Tree> fit(int[] columns, Runnable afterEachTree) {
        int blockCount = IntStream.of(rows.blocks).max().orElse(0) + 1;
        List<Tree> trees = new ArrayList<>();
        for (int round = 0; round < TREES; round++) {
            int[] bag = bag(blockCount);
            setGradients(bag);
            int[] drawn = IntStream.of(columns)
                    .filter(column -> random.nextDouble() < COLUMN_SHARE)
                    .toArray();
            Tree tree = new TreeGrower(rows.bins, rows.width, drawn, gradients, bag.clone()).grow();
            findLeaves(tree);
            setLeaves(tree, bag);
            for (int row = 0; row < leaves.length; row++) {
                tree.step(leaves[row], forecasts, Tree.OUTPUTS * row);
            }
            trees.add(tree);
            afterEachTree.run();
        }
        return trees;
    }

    /** A run of rows goes down a level at a time, so that one row's look-up does not wait for its last. */
    private void findLeaves(Tree tree) {
        byte[] bins = rows.bins;
        int width = rows.width;
        int[] nodes = leaves;
        int[] columns = tree.columns();
        byte[] thresholds = tree.thresholds();
        Arrays.fill(nodes, 1);
        for (int first = 0; first < nodes.length; first += ROWS_IN_RUN) {
            int end = Math.min(nodes.length, first + ROWS_IN_RUN);
            for (int level = 1; level <= Tree.DEPTH; level++) {
                int firstLeaf = level == Tree.DEPTH ? Tree.LEAF_COUNT : 0;
                for (int row = first, offset = first * width; row < end; row++, offset += width) {
                    int node = nodes[row];
                    nodes[row] = 2 * node + ((thresholds[node] - bins[offset + columns[node]]) >>> 31) - firstLeaf;
                }
            }
        }
    }

    private int[] bag(int blockCount) {
        boolean[] isDrawn = new boolean[blockCount];
        for (int block = 0; block < blockCount; block++) {
            isDrawn[block] = random.nextDouble() < BLOCK_SHARE;
        }
        int[] bag = new int[leaves.length];
        int count = 0;
        for (int row = 0; row < leaves.length; row++) {
            if (rows.blocks[row] >= 0 && isDrawn[rows.blocks[row]]) {
                bag[count++] = row;
            }
        }
        return Arrays.copyOf(bag, count);
    }

    /**
     * A row's error, in the scale on its side. A value of 0 that cannot be lower says only that the error was at most
     * this, so one is drawn from the logistic distribution below it.
     */
    float standardisedError(int row) {
        float error = rows.targets[row] - forecasts[Tree.OUTPUTS * row + Tree.LOCATION];
        float standardised = error / forecasts[Tree.OUTPUTS * row + (error < 0 ? Tree.LOWER_SCALE : Tree.UPPER_SCALE)];
        return rows.atZero.get(row) ? (float) Logistic.drawBelow(standardised, random) : standardised;
    }

    private void setGradients(int[] bag) {
        for (int row : bag) {
            float error = standardisedError(row);
            errors[row] = error;
            gradients[2 * row] = clip(error, -LOCATION_CLIP, LOCATION_CLIP) / LOCATION_CURVATURE;
            gradients[2 * row + 1] = SCALE_WEIGHT * (excess(error) + excess(-error));
        }
    }

    private static float excess(float error) {
        return clip(error, 0, SCALE_CLIP) - MEAN_EXCESS;
    }

    private static float clip(float value, float low, float high) {
        return value < low ? low : (value > high ? high : value);
    }

    /** A Newton step for each of a leaf's numbers. */
    private void setLeaves(Tree tree, int[] bag) {
        double[] sums = new double[Tree.OUTPUTS * Tree.LEAF_COUNT];
        int[] counts = new int[Tree.LEAF_COUNT];
        for (int row : bag) {
            int at = Tree.OUTPUTS * leaves[row];
            sums[at + Tree.LOCATION] += gradients[2 * row];
            sums[at + Tree.LOWER_SCALE] += excess(-errors[row]);
            sums[at + Tree.UPPER_SCALE] += excess(errors[row]);
            counts[leaves[row]]++;
        }
        for (int at = 0; at < sums.length; at++) {
            double mean = sums[at] / (counts[at / Tree.OUTPUTS] + TreeGrower.PRIOR_ROWS);
            tree.leaves()[at] = (float)
                    (at % Tree.OUTPUTS == Tree.LOCATION
                            ? RATE * mean / 2
                            : StrictMath.exp(RATE * Math.min(MAX_SCALE_STEP, mean / SCALE_CURVATURE)));
        }
    }
}
