package faircast.core.history;

import faircast.core.packing.Column;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The readings of the series that reported one step: screened and combined, but not yet differenced, clamped or
 * smoothed. Nothing changes a frame's arrays once it is made.
 *
 * @param series ids in ascending order; frames that share one list object are quicker to step
 * @param values by series; NaN for a report with no value
 * @param covariates by name, then by series; NaN where there is none
 */
public record Frame(long step, List<String> series, double[] values, Map<String, double[]> covariates) {
    public Frame {
        if (values.length != series.size()) {
            throw new IllegalArgumentException(values.length + " values for " + series.size() + " series");
        }
    }

    public Frame(long step, List<String> series, double[] values) {
        this(step, series, values, Map.of());
    }

    /** A frame with no values, for covariates that are known ahead. */
    public static Frame ofCovariates(long step, List<String> series, Map<String, double[]> covariates) {
        covariates.forEach((name, column) -> {
            if (column.length != series.size()) {
                throw new IllegalArgumentException(
                        column.length + " values of " + name + " for " + series.size() + " series");
            }
        });
        return new Frame(step, series, Column.EMPTY.copy(series.size()), covariates);
    }

    /** The part of this frame at the positions that pass a test. */
    public Frame keeping(IntPredicate isKept) {
        int[] positions = IntStream.range(0, series.size()).filter(isKept).toArray();
        return select(IntStream.of(positions).mapToObj(series::get).toList(), positions);
    }

    /** The part of this frame at some positions, whose ids the caller has already listed. */
    Frame select(List<String> ids, int[] positions) {
        Map<String, double[]> selected = new HashMap<>();
        covariates.forEach((name, column) -> selected.put(name, pick(column, positions)));
        return new Frame(step, ids, pick(values, positions), selected);
    }

    private static double[] pick(double[] column, int[] positions) {
        return IntStream.of(positions).mapToDouble(position -> column[position]).toArray();
    }
}
