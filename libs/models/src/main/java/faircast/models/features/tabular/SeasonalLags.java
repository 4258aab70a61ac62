package faircast.models.features.tabular;

import faircast.core.history.History;
import faircast.models.calendar.Cycle;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;

/** The rows at one point of a cycle in its last few periods, from the newest. Each result is NaN if none has a value. */
final class SeasonalLags {
    private static final int PERIODS = 7;
    private static final int MEDIAN_PERIODS = 5;
    private static final double DECAY = 0.85;

    private final double[][] rows;
    private final double[] sorted = new double[MEDIAN_PERIODS];

    private final long oldestStep;

    private SeasonalLags(double[][] rows, long oldestStep) {
        this.oldestStep = oldestStep;
        this.rows = rows;
    }

    /** The periods before a step that lie within a history. */
    static SeasonalLags of(Cycle cycle, long step, History history, LongFunction<double[]> rows) {
        List<double[]> found = new ArrayList<>();
        int period = (int) (Math.max(0, step - history.origin() - 1) / cycle.steps()) + 1;
        long oldest = Long.MAX_VALUE;
        for (; found.size() < PERIODS; period++) {
            long earlier = cycle.earlier(step, period);
            if (earlier < history.stepAt(0)) {
                break;
            }
            // The day of a clock change is short, so one period back can still be ahead of the origin.
            if (earlier <= history.origin()) {
                found.add(rows.apply(earlier));
                oldest = earlier;
            }
        }
        return new SeasonalLags(found.toArray(double[][]::new), oldest);
    }

    long oldestStep() {
        return oldestStep;
    }

    double mean(int series) {
        double sum = 0;
        double total = 0;
        double weight = 1;
        for (double[] row : rows) {
            if (!Double.isNaN(row[series])) {
                sum += weight * row[series];
                total += weight;
            }
            weight *= DECAY;
        }
        return sum / total;
    }

    /** Unlike the mean, it is not moved by one holiday. */
    double median(int series) {
        int count = 0;
        for (int period = 0; period < Math.min(MEDIAN_PERIODS, rows.length); period++) {
            double value = rows[period][series];
            if (!Double.isNaN(value)) {
                // An insertion without a branch, which so few values in no order would mispredict.
                for (int at = 0; at < count; at++) {
                    double held = sorted[at];
                    sorted[at] = Math.min(held, value);
                    value = Math.max(held, value);
                }
                sorted[count++] = value;
            }
        }
        return count == 0 ? Double.NaN : (sorted[count / 2] + sorted[(count - 1) / 2]) / 2;
    }

    /** The mean change from another point of the cycle, over the periods that have both, so that a trend is not in it. */
    double meanChangeFrom(SeasonalLags other, int series) {
        double sum = 0;
        double total = 0;
        double weight = 1;
        for (int period = 0; period < Math.min(rows.length, other.rows.length); period++) {
            double change = rows[period][series] - other.rows[period][series];
            if (!Double.isNaN(change)) {
                sum += weight * change;
                total += weight;
            }
            weight *= DECAY;
        }
        return sum / total;
    }

    double newestChangeFrom(SeasonalLags other, int series) {
        return rows.length == 0 || other.rows.length == 0 ? Double.NaN : rows[0][series] - other.rows[0][series];
    }
}
