package faircast.models.point;

import faircast.core.history.History;
import faircast.core.state.SeriesTable;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;

/**
 * Each series' recent mean absolute error at one horizon. One forecast per series is in flight at a time, so the state
 * does not grow with the horizon.
 */
final class RollingMae {
    private static final int TARGET_STEP = 0;
    private static final int MEDIAN = 1;
    private static final int ERROR = 2;
    private static final int COUNT = 3;
    static final int MEMORY = 24;
    /** How many errors the prior is worth. */
    private static final int PRIOR_WEIGHT = 2;

    private final int horizon;
    private final SeriesTable table = new SeriesTable(new double[] {Double.NEGATIVE_INFINITY, Double.NaN, 0, 0});

    RollingMae(int horizon) {
        this.horizon = horizon;
    }

    /** Scores the forecasts that have come due, and replaces each with the new median, to be scored in its turn. */
    void advance(History history, int[] positions, double[] medians, PointForecaster forecaster) {
        double[] cells = table.cells(history.seriesCount());
        double origin = (double) history.origin();
        double[] values = history.valuesAt(history.length() - 1);
        for (int series : positions) {
            int at = table.offset(series);
            double error = Math.abs(values[series] - cells[at + MEDIAN]);
            if (cells[at + TARGET_STEP] == origin && Double.isFinite(error)) {
                cells[at + COUNT]++;
                double rate = 1 / Math.min(MEMORY, cells[at + COUNT]);
                // With the median's unit alone, one jump from near 0 would widen the intervals for a long time.
                double unit =
                        forecaster.errorScale(Math.max(cells[at + MEDIAN], (cells[at + MEDIAN] + values[series]) / 2));
                cells[at + ERROR] += rate * (error / unit - cells[at + ERROR]);
            }
            if (cells[at + TARGET_STEP] <= origin || Double.isNaN(cells[at + MEDIAN])) {
                cells[at + TARGET_STEP] = origin + horizon;
                cells[at + MEDIAN] = medians[series];
            }
        }
    }

    /** The error, inflated while it rests on few steps; the prior while it rests on none. */
    double inflatedError(int series, double prior) {
        double[] cells = table.cells(series + 1);
        double count = cells[table.offset(series) + COUNT];
        return count == 0 ? prior : cells[table.offset(series) + ERROR] * (1 + 1 / Math.min(MEMORY, count));
    }

    /** The error, shrunk toward a prior that is worth {@code PRIOR_WEIGHT} errors. */
    double shrunkError(int series, double prior) {
        double[] cells = table.cells(series + 1);
        double count = Math.min(4 * MEMORY, cells[table.offset(series) + COUNT]);
        return (count * cells[table.offset(series) + ERROR] + PRIOR_WEIGHT * prior) / (count + PRIOR_WEIGHT);
    }

    void forget(int series) {
        table.reset(series);
    }

    void save(StateWriter out) {
        table.save(out);
    }

    void restore(StateReader in) {
        table.restore(in);
    }
}
