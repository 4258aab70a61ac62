package faircast.models.holt;

import faircast.core.panel.Panel;
import faircast.core.state.SeriesTable;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.List;

/**
 * Holt's linear trend for many series: a level and a slope, each pulled toward the newest value.
 *
 * <pre>
 * level' = alpha * y + (1 - alpha) * (level + slope)
 * slope' = beta * (level' - level) + (1 - beta) * slope
 * </pre>
 *
 * <p>The first value is the level, and the first change is the slope. Every candidate smoothing is run side by side,
 * so that choosing one needs no second pass over the history.
 */
public final class HoltTrends {
    private static final int COUNT = 0;
    private static final int LAST_STEP = 1;
    private static final int BEST = 2;
    private static final int HEADER = 3;
    private static final int LEVEL = 0;
    private static final int SLOPE = 1;
    private static final int ERROR = 2;
    private static final int FIELDS = 3;
    private static final double ERROR_DECAY = 0.98;

    private final double[] alphas;
    private final double[] betas;
    /** A slope is extrapolated across a gap for this many steps at most, since after a long gap it is out of date. */
    private final int maxGap;

    private final SeriesTable table;

    public HoltTrends(Panel panel) {
        List<Smoothing> candidates = Smoothing.candidates(panel.settings());
        this.alphas = candidates.stream().mapToDouble(Smoothing::alpha).toArray();
        this.betas = candidates.stream().mapToDouble(Smoothing::beta).toArray();
        this.maxGap = panel.horizon() + 1;
        this.table = SeriesTable.filled(HEADER + FIELDS * alphas.length, 0);
    }

    /** Makes room for so many series at once, and not one at a time. */
    void reserve(int seriesCount) {
        table.cells(seriesCount);
    }

    /** Takes in a series' value at a step that is later than its last. NaN is ignored. */
    public void update(int series, long step, double value) {
        if (Double.isNaN(value)) {
            return;
        }
        double[] cells = table.cells(series + 1);
        int start = table.offset(series);
        double elapsed = (double) step - cells[start + LAST_STEP];
        int best = 0;
        for (int candidate = 0; candidate < alphas.length; candidate++) {
            int at = start + HEADER + FIELDS * candidate;
            if (cells[start + COUNT] == 0) {
                cells[at + LEVEL] = value;
            } else if (cells[start + COUNT] == 1 && betas[candidate] > 0) {
                cells[at + SLOPE] = (value - cells[at + LEVEL]) / elapsed;
                cells[at + LEVEL] = value;
            } else {
                double error = smooth(cells, at, candidate, value, Math.min(elapsed, maxGap));
                cells[at + ERROR] = cells[start + COUNT] == 1 ? 0 : ERROR_DECAY * cells[at + ERROR] + Math.abs(error);
            }
            if (cells[at + ERROR] < cells[start + HEADER + FIELDS * best + ERROR]) {
                best = candidate;
            }
        }
        cells[start + COUNT]++;
        cells[start + LAST_STEP] = (double) step;
        cells[start + BEST] = best;
    }

    private double smooth(double[] cells, int at, int candidate, double value, double elapsed) {
        double expected = cells[at + LEVEL] + elapsed * cells[at + SLOPE];
        double error = value - expected;
        cells[at + LEVEL] = expected + alphas[candidate] * error;
        cells[at + SLOPE] += betas[candidate] * alphas[candidate] * error / elapsed;
        return error;
    }

    /** The forecast from an origin, some steps ahead; NaN for a series that has had no value. */
    public double forecast(int series, long origin, int horizon) {
        double[] cells = table.cells(series + 1);
        int start = table.offset(series);
        int at = start + HEADER + FIELDS * (int) cells[start + BEST];
        double ahead = Math.min((double) origin - cells[start + LAST_STEP], maxGap) + horizon;
        return cells[start + COUNT] == 0 ? Double.NaN : cells[at + LEVEL] + ahead * cells[at + SLOPE];
    }

    public void forget(int series) {
        table.reset(series);
    }

    void save(StateWriter out) {
        table.save(out);
    }

    void restore(StateReader in) {
        table.restore(in);
    }
}
