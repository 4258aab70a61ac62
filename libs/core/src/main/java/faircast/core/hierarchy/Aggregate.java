package faircast.core.hierarchy;

import faircast.core.model.Quantiles;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;

/**
 * One sum of series. Its median is the sum of theirs, and its interval is its own:
 *
 * <pre>
 * distance = sqrt((1 - correlation) * sum of d^2 + correlation * (sum of d)^2)
 * </pre>
 *
 * <p>where d is the distance of a series' quantile from its median, and {@code correlation} is how far the series' past
 * errors have moved as one: 0 if they were independent, and 1 if they all went the same way.
 */
final class Aggregate {
    private static final double DECAY = 0.98;
    /** Until errors show otherwise, the correlation is taken to be this, with the weight of one step. */
    private static final double PRIOR = 0.5;

    private double correlationSum;
    private double steps;

    /** Learns from its series' errors at one step. */
    void learn(double[] errors) {
        double sum = 0;
        double sizes = 0;
        double squares = 0;
        for (double error : errors) {
            sum += error;
            sizes += Math.abs(error);
            squares += error * error;
        }
        double ifAllAlike = sizes * sizes - squares;
        if (ifAllAlike > 0) {
            correlationSum = DECAY * correlationSum + (sum * sum - squares) / ifAllAlike;
            steps = DECAY * steps + 1;
        }
    }

    void forecast(Quantiles children, int[] positions, int median, Quantiles out, int aggregate) {
        double correlation = Math.max(0, (correlationSum + PRIOR) / (steps + 1));
        for (int horizon = 1; horizon <= out.horizon(); horizon++) {
            for (int level = 0; level < out.levelCount(); level++) {
                double centre = 0;
                double sum = 0;
                double squares = 0;
                for (int series : positions) {
                    double own = children.get(horizon, series, median);
                    double distance = children.get(horizon, series, level) - own;
                    centre += own;
                    sum += distance;
                    squares += distance * distance;
                }
                double distance = Math.sqrt((1 - correlation) * squares + correlation * sum * sum);
                out.set(horizon, aggregate, level, centre + Math.copySign(distance, sum));
            }
        }
    }

    void save(StateWriter out) {
        out.writeDouble(correlationSum);
        out.writeDouble(steps);
    }

    void restore(StateReader in) {
        correlationSum = in.readDouble();
        steps = in.readDouble();
    }
}
