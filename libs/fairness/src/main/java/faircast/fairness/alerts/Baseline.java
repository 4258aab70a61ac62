package faircast.fairness.alerts;

import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.Arrays;
import org.hipparchus.stat.StatUtils;

/**
 * A figure's own past: one value from each of its recent windows that share no step.
 *
 * <p>How much the figure moves from window to window is noise that the series of one window cannot reveal, since a
 * storm or an outbreak strikes a whole group at once.
 */
final class Baseline {
    private static final int MAX_WINDOWS = 27;

    /** The newest windows may hold the very change that is being judged. */
    private static final int EXCLUDED_NEWEST = 3;

    private static final int MIN_WINDOWS = 4;

    /** How many windows' worth of weight the assumed deviation has against the measured one. */
    private static final double ASSUMED_WEIGHT = 6;

    /** A normal variable's deviation over its median and its mean absolute deviation. */
    private static final double MEDIAN_SCALE = 1.4826;

    private static final double MEAN_SCALE = 1.2533;

    /** A window counts for at most this many deviations, so that past trouble does not hide the next. */
    private static final double MAX_DEVIATIONS = 3;

    private double[] values = new double[0];

    void add(double value) {
        int dropped = values.length == MAX_WINDOWS ? 1 : 0;
        values = Arrays.copyOfRange(values, dropped, values.length + 1);
        values[values.length - 1] = value;
    }

    void clear() {
        values = new double[0];
    }

    /** The median; NaN until there are enough windows. */
    double usual() {
        double[] settled = settled();
        return settled.length < MIN_WINDOWS ? Double.NaN : median(settled);
    }

    /** The deviation between windows, which starts at an assumed value and moves to the measured one. */
    double deviation(double assumed) {
        double usual = usual();
        if (Double.isNaN(usual)) {
            return assumed;
        }
        double[] distances =
                Arrays.stream(settled()).map(value -> Math.abs(value - usual)).toArray();
        double furthest = MAX_DEVIATIONS * Math.max(assumed, MEDIAN_SCALE * median(distances));
        double sum = Arrays.stream(distances)
                .map(distance -> Math.min(distance, furthest))
                .sum();
        double measured = MEAN_SCALE * sum / Math.sqrt(distances.length * (distances.length - 1.0));
        return Math.sqrt((ASSUMED_WEIGHT * assumed * assumed + distances.length * measured * measured)
                / (ASSUMED_WEIGHT + distances.length));
    }

    private double[] settled() {
        return Arrays.copyOf(values, Math.max(0, values.length - EXCLUDED_NEWEST));
    }

    private static double median(double[] sample) {
        return StatUtils.percentile(sample, 50);
    }

    void save(StateWriter out) {
        out.writeDoubles(values);
    }

    void restore(StateReader in) {
        values = in.readDoubles();
    }
}
