package faircast.models.trees;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * A {@link Forest} laid out for serving. It sends 64 rows down a tree together, as the bits of one word: visiting every
 * node once is several times quicker than following each row's own path.
 */
final class BitSlicedForest {
    private static final VarHandle EIGHT_BYTES =
            MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    /** By the value of a byte: its eight bits, each moved to the bottom of a byte of its own. */
    private static final long[] SPREAD = LongStream.range(0, 256)
            .map(bits -> LongStream.range(0, Byte.SIZE)
                    .map(bit -> (bits >> bit & 1) << (Byte.SIZE * bit))
                    .sum())
            .toArray();

    private final LinearStart start;
    private final int treeCount;
    /** {@code [tree * Tree.LEAF_COUNT + node]}: where a block has the answer to that node's split. */
    private final int[] splits;
    /** {@code [tree, leaf, output]} */
    private final float[] steps;

    /** By node: the rows that come to it. */
    private final long[] arrivals = new long[2 * Tree.LEAF_COUNT];
    /** By level: the rows that go right there. */
    private final long[] turns = new long[Tree.DEPTH];
    /** {@code [tree * 64 + row]} */
    private final byte[] leaves;

    private final float[] linear = new float[RowBlock.MAX_ROWS];

    BitSlicedForest(Forest forest) {
        this.start = forest.start();
        this.treeCount = forest.trees().size();
        this.splits = new int[treeCount * Tree.LEAF_COUNT];
        this.steps = new float[treeCount * Tree.LEAF_COUNT * Tree.OUTPUTS];
        this.leaves = new byte[treeCount * Long.SIZE];
        for (int index = 0; index < treeCount; index++) {
            Tree tree = forest.trees().get(index);
            for (int node = 1; node < Tree.LEAF_COUNT; node++) {
                splits[index * Tree.LEAF_COUNT + node] =
                        RowBlock.placeOf(tree.columns()[node], tree.thresholds()[node]);
            }
            System.arraycopy(tree.leaves(), 0, steps, index * tree.leaves().length, tree.leaves().length);
        }
    }

    /** Adds each row's location and scales, as departures, to {@code sums[row * Tree.OUTPUTS + output]}. */
    void addForecasts(RowBlock block, int horizon, double[] sums) {
        start.locations(block, horizon, linear);
        block.answerStart(linear);
        float scale = (float) start.scale(horizon);
        for (int word = 0; word < block.wordCount(); word++) {
            for (int tree = 0; tree < treeCount; tree++) {
                descend(tree, block.answers(word));
                writeLeaves(tree);
            }
            for (int row = word * Long.SIZE; row < Math.min(block.rowCount(), (word + 1) * Long.SIZE); row++) {
                addSteps(row, scale, sums);
            }
        }
    }

    private void descend(int tree, long[] answers) {
        Arrays.fill(turns, 0);
        arrivals[1] = -1L;
        for (int node = 1; node < Tree.LEAF_COUNT; node++) {
            long right = arrivals[node] & answers[splits[tree * Tree.LEAF_COUNT + node]];
            arrivals[2 * node] = arrivals[node] ^ right;
            arrivals[2 * node + 1] = right;
        }
        for (int level = 0; level < Tree.DEPTH; level++) {
            long right = 0;
            for (int node = (2 << level) + 1; node < 4 << level; node += 2) {
                right |= arrivals[node];
            }
            turns[level] = right;
        }
    }

    /** A leaf's number is its row's turns, read as binary digits. */
    private void writeLeaves(int tree) {
        for (int first = 0; first < Long.SIZE; first += Byte.SIZE) {
            long eight = 0;
            for (int level = 0; level < Tree.DEPTH; level++) {
                eight = eight << 1 | SPREAD[(int) (turns[level] >>> first) & 0xFF];
            }
            EIGHT_BYTES.set(leaves, tree * Long.SIZE + first, eight);
        }
    }

    /** As {@link Tree#step} does, tree after tree. */
    private void addSteps(int row, float scale, double[] sums) {
        float location = 0;
        float lower = 1;
        float upper = 1;
        for (int tree = 0; tree < treeCount; tree++) {
            int at = (tree * Tree.LEAF_COUNT + leaves[tree * Long.SIZE + row % Long.SIZE]) * Tree.OUTPUTS;
            location += steps[at + Tree.LOCATION] * (lower + upper);
            lower *= steps[at + Tree.LOWER_SCALE];
            upper *= steps[at + Tree.UPPER_SCALE];
        }
        sums[row * Tree.OUTPUTS + Tree.LOCATION] += (location + linear[row]) * scale;
        sums[row * Tree.OUTPUTS + Tree.LOWER_SCALE] += lower * scale;
        sums[row * Tree.OUTPUTS + Tree.UPPER_SCALE] += upper * scale;
    }
}
