package faircast.fairness.alerts;

import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;

/**
 * A figure's noise, measured by how it moves from one report to the next. Unlike a {@link Baseline} it is known within
 * a few reports, and a lasting gap adds nothing to it.
 *
 * <pre>
 * variance of a window = reportsPerWindow / 2 * mean square of the moves
 * </pre>
 *
 * <p>That holds if the steps that a report gains are independent of those that it loses.
 */
final class ReportNoise {
    /** The assumed deviation is a prior worth this many reports. */
    private static final int ASSUMED_WEIGHT = 2;

    private static final int MAX_WINDOWS = 12;

    /** A move is capped at this many deviations, so that one incident does not hide the next. */
    private static final double MAX_DEVIATIONS = 4;

    /** No move could be measured against a deviation of 0, and no excess counted in it. */
    private static final double MIN_DEVIATION = 0.001;

    private double previous;
    private double variance;
    private int weight;

    /** Takes the next report's value, and returns the standard deviation of one window's. */
    double add(double value, double assumed, int reportsPerWindow) {
        if (weight == 0) {
            variance = assumed * assumed;
            weight = ASSUMED_WEIGHT;
        } else {
            double move = value - previous;
            double most = MAX_DEVIATIONS * MAX_DEVIATIONS * variance;
            weight = Math.min(weight + 1, MAX_WINDOWS * reportsPerWindow);
            variance += (Math.min(most, reportsPerWindow * move * move / 2) - variance) / weight;
        }
        variance = Math.max(variance, MIN_DEVIATION * MIN_DEVIATION);
        previous = value;
        return Math.sqrt(variance);
    }

    void clear() {
        weight = 0;
    }

    void save(StateWriter out) {
        out.writeDouble(previous);
        out.writeDouble(variance);
        out.writeInt(weight);
    }

    void restore(StateReader in) {
        previous = in.readDouble();
        variance = in.readDouble();
        weight = in.readInt();
    }
}
