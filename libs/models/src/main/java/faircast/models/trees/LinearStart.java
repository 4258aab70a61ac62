package faircast.models.trees;

import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Where the boosting starts: for each horizon, a weighted sum of the moves, and the size of what that leaves. Trees
 * would need many steps to follow a straight line, and could not follow it beyond their training data.
 *
 * @param columns those that it reads
 * @param limits by entry of {@code columns}: the size beyond which a value is an outlier, and is clipped
 * @param weights {@code [horizon - 1][entry of columns]}
 * @param scales by horizon, from 1
 */
record LinearStart(int[] columns, float[] limits, List<float[]> weights, float[] scales) {
    /** In the horizon's scale. */
    double location(float[] row, int horizon) {
        float[] ofHorizon = weights.get(horizon - 1);
        double sum = 0;
        for (int entry = 0; entry < columns.length; entry++) {
            sum += ofHorizon[entry] * clipped(row[columns[entry]], limits[entry]);
        }
        return sum / scale(horizon);
    }

    /** The same for a block's rows, in single precision. */
    void locations(RowBlock block, int horizon, float[] out) {
        Arrays.fill(out, 0);
        for (int entry = 0; entry < columns.length; entry++) {
            float weight = weights.get(horizon - 1)[entry] / scales[horizon - 1];
            addClipped(block.known(columns[entry]), limits[entry], weight, out);
        }
    }

    private static void addClipped(float[] values, float limit, float weight, float[] sums) {
        for (int row = 0; row < RowBlock.MAX_ROWS; row++) {
            sums[row] += weight * Math.max(-limit, Math.min(limit, values[row]));
        }
    }

    double scale(int horizon) {
        return scales[horizon - 1];
    }

    /** A missing move is taken for none. */
    static float clipped(float value, float limit) {
        return value > limit ? limit : (value < -limit ? -limit : (Float.isNaN(value) ? 0 : value));
    }

    void save(StateWriter out) {
        out.writeInts(columns);
        out.writeFloats(limits);
        out.writeFloats(scales);
        weights.forEach(out::writeFloats);
    }

    static LinearStart restore(StateReader in) {
        int[] columns = in.readInts();
        float[] limits = in.readFloats();
        float[] scales = in.readFloats();
        return new LinearStart(
                columns,
                limits,
                Stream.generate(in::readFloats).limit(scales.length).toList(),
                scales);
    }
}
