package faircast.models.trees;

import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.Arrays;

/**
 * A complete binary tree over binned rows, with its nodes numbered as in a heap from 1. Every row goes down all of its
 * levels, which needs no branch; a node that does not split sends all to the left.
 *
 * @param thresholds by node: a row goes right if its bin is above this
 * @param leaves by leaf: the move of the location, in the sum of both scales, and the factors on the two scales
 */
record Tree(int[] columns, byte[] thresholds, float[] leaves) {
    static final int DEPTH = 6;
    static final int LEAF_COUNT = 1 << DEPTH;

    /** Where each is among the three numbers of a leaf, or of a forecast. */
    static final int LOCATION = 0;

    static final int LOWER_SCALE = 1;
    static final int UPPER_SCALE = 2;
    static final int OUTPUTS = 3;

    /** One that has no split yet, and no leaves' values. */
    static Tree unsplit() {
        byte[] thresholds = new byte[LEAF_COUNT];
        Arrays.fill(thresholds, Byte.MAX_VALUE);
        return new Tree(new int[LEAF_COUNT], thresholds, new float[OUTPUTS * LEAF_COUNT]);
    }

    int leafOf(byte[] bins, int offset) {
        int node = 1;
        for (int level = 0; level < DEPTH; level++) {
            node = 2 * node + ((thresholds[node] - bins[offset + columns[node]]) >>> 31);
        }
        return node - LEAF_COUNT;
    }

    /** Adds a leaf's step to a forecast, whose three numbers begin at an offset. */
    void step(int leaf, float[] forecasts, int offset) {
        float width = forecasts[offset + LOWER_SCALE] + forecasts[offset + UPPER_SCALE];
        forecasts[offset + LOCATION] += leaves[OUTPUTS * leaf + LOCATION] * width;
        forecasts[offset + LOWER_SCALE] *= leaves[OUTPUTS * leaf + LOWER_SCALE];
        forecasts[offset + UPPER_SCALE] *= leaves[OUTPUTS * leaf + UPPER_SCALE];
    }

    void save(StateWriter out) {
        out.writeInts(columns);
        out.writeBytes(thresholds);
        out.writeFloats(leaves);
    }

    static Tree restore(StateReader in) {
        return new Tree(in.readInts(), in.readBytes(), in.readFloats());
    }
}
