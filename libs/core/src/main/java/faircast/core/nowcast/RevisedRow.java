package faircast.core.nowcast;

import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The values of one step that amendments changed, and what they were before.
 *
 * @param series positions
 * @param before by place in {@code series}; NaN for a value that came late
 */
record RevisedRow(long step, int[] series, double[] before) {
    /** The earlier row lacks the series that have joined since. */
    static RevisedRow between(long step, double[] earlier, double[] later) {
        double[] padded = padded(earlier, later.length);
        int[] series = IntStream.range(0, later.length)
                .filter(at -> Double.compare(padded[at], later[at]) != 0)
                .toArray();
        return new RevisedRow(
                step, series, IntStream.of(series).mapToDouble(at -> padded[at]).toArray());
    }

    boolean isEmpty() {
        return series.length == 0;
    }

    /** Whether it replaced a value, and did not only fill gaps. */
    boolean replacesAny() {
        return Arrays.stream(before).anyMatch(value -> !Double.isNaN(value));
    }

    /** A copy of the step's row as it was before. */
    double[] undo(double[] row) {
        double[] earlier = padded(row, Math.max(row.length, series[series.length - 1] + 1));
        for (int at = 0; at < series.length; at++) {
            earlier[series[at]] = before[at];
        }
        return earlier;
    }

    private static double[] padded(double[] row, int length) {
        double[] copy = Arrays.copyOf(row, length);
        Arrays.fill(copy, Math.min(row.length, length), length, Double.NaN);
        return copy;
    }

    void save(StateWriter out) {
        out.writeLong(step);
        out.writeInts(series);
        out.writeDoubles(before);
    }

    static RevisedRow restore(StateReader in) {
        return new RevisedRow(in.readLong(), in.readInts(), in.readDoubles());
    }
}
