package faircast.fairness.alerts;

import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.Arrays;
import org.hipparchus.stat.StatUtils;

/**
 * A figure's recent history, with one value from each non-overlapping window.
 *
 * <p>It gives the figure's usual value, and its noise between windows. That noise cannot be estimated from the series
 * of one window, since a storm or an outbreak affects a whole group at once.
 */
final class Baseline {
    private static final int MAX_WINDOWS = 27;

    /** This many of the newest windows are left out, since they may hold the very change that is being judged. */
    private static final int EXCLUDED_NEWEST = 3;

    private static final int MIN_WINDOWS = 4;

    /** The assumed deviation is a prior worth this many windows. */
    private static final double ASSUMED_WEIGHT = 6;

    /**
     * A normal variable's standard deviation over its median absolute deviation, and over its mean absolute deviation.
     */
    private static final double MEDIAN_SCALE = 1.4826;

    private static final double MEAN_SCALE = 1.2533;

    /**
     * Distances are capped at this many deviations, so that a past incident does not inflate the noise and hide the
     * next.
     */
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

    /** The standard deviation between windows: the measured one, shrunk toward the assumed one. */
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
