package faircast.core.history;

import faircast.core.screening.Finding;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * One kept step, by series position. An array lacks the series that have joined since. It is replaced, never written
 * to, because it may be shared with the frame that it came from.
 */
final class Row {
    static final double[] EMPTY = new double[0];

    final long step;
    final Map<String, double[]> covariates = new HashMap<>();
    double[] readings = EMPTY;
    double[] values = EMPTY;
    /** The values' own array, unless a finding bears on this step. */
    double[] screened = EMPTY;

    List<Finding> findings = List.of();

    Row(long step) {
        this.step = step;
    }

    double[] covariate(String name) {
        return covariates.getOrDefault(name, EMPTY);
    }

    /** Lengthens the values for series that have joined, and keeps them shared with the screened ones. */
    void pad(int length) {
        boolean isShared = screened == values;
        values = padded(values, length);
        screened = isShared ? values : padded(screened, length);
    }

    /**
     * A frame's column in order of position, with {@code under}'s values for the series that it lacks. It is the column
     * itself if that has every series in order.
     */
    static double[] placed(double[] column, int[] positions, double[] under, int length) {
        if (positions.length == length && IntStream.range(0, length).allMatch(i -> positions[i] == i)) {
            return column;
        }
        double[] placed = copy(under, length);
        for (int i = 0; i < positions.length; i++) {
            placed[positions[i]] = column[i];
        }
        return placed;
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
