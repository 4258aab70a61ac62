package faircast.core.history;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * One kept step, by series position. An array lacks the series that have joined since. It is replaced, never written
 * to, because it may be shared with the frame that it came from.
 */
final class Row {
    final long step;
    final Map<String, double[]> covariates = new HashMap<>();
    double[] readings = new double[0];
    double[] values = new double[0];

    Row(long step) {
        this.step = step;
    }

    static double at(double[] column, int series) {
        return series < column.length ? column[series] : Double.NaN;
    }

    /** The column itself if it is long enough. */
    static double[] padded(double[] column, int length) {
        return column.length >= length ? column : copy(column, length);
    }

    static double[] copy(double[] column, int length) {
        double[] copy = Arrays.copyOf(column, length);
        Arrays.fill(copy, Math.min(column.length, length), length, Double.NaN);
        return copy;
    }
}
