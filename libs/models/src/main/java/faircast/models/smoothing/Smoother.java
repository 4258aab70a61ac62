package faircast.models.smoothing;

import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.List;

/**
 * Exponential smoothing of one series, with a damped trend, a constant drift and a season. In its error-correction form:
 *
 * <pre>
 * expected = level + damping * slope + drift
 * error    = adjusted value - expected
 * level'   = expected + alpha * error
 * slope'   = damping * slope + beta * alpha * error
 * </pre>
 */
public final class Smoother {
    private final Rates rates;
    private final SeasonalPattern season;
    private final double drift;
    private double level;
    private double slope;

    /** How hard an error pulls the level (alpha), the slope (beta) and the season (gamma), and how the slope fades. */
    public record Rates(double alpha, double beta, double gamma, double damping) {}

    /** The level and slope are those of the step before the first that it is given. It changes the season in place. */
    public Smoother(Rates rates, SeasonalPattern season, double level, double slope, double drift) {
        this.rates = rates;
        this.season = season;
        this.level = level;
        this.slope = slope;
        this.drift = drift;
    }

    /** Takes in the next step's value, which may be NaN, and returns its error before the season is put back. */
    private double take(double adjusted) {
        slope *= rates.damping;
        level += slope + drift;
        double error = adjusted - level;
        if (Double.isNaN(error)) {
            return 0;
        }
        level += rates.alpha * error;
        slope += rates.beta * rates.alpha * error;
        return error;
    }

    /** Takes in the next step's value, which may be NaN, and returns the error of its forecast. */
    double update(long step, double value) {
        double error = take(season.adjusted(value, step));
        if (rates.gamma > 0 && !Double.isNaN(value)) {
            season.update(step, value, level, rates.gamma);
        }
        return error;
    }

    /** Takes in a window, and returns the sum of its squared errors. */
    public double run(Window window) {
        double squares = 0;
        for (int index = 0; index < window.values().length; index++) {
            long step = window.firstStep() + index;
            double unit = season.seasoned(1, step) - season.seasoned(0, step);
            double error = unit * update(step, window.values()[index]);
            squares += error * error;
        }
        return squares;
    }

    /** As {@link #run(Window)} with a gamma of 0, on values that have been adjusted already. */
    public void run(double[] adjusted) {
        for (double value : adjusted) {
            take(value);
        }
    }

    /**
     * The sum of squared errors that each of these would have over some adjusted values. None of them is changed. They go
     * side by side, since one alone would keep the processor waiting for its last step.
     */
    public static double[] squaredErrors(List<Smoother> smoothers, double[] adjusted) {
        int count = smoothers.size();
        double[] levels = new double[count];
        double[] slopes = new double[count];
        double[] squares = new double[count];
        Smoother[] all = smoothers.toArray(Smoother[]::new);
        for (int at = 0; at < count; at++) {
            levels[at] = all[at].level;
            slopes[at] = all[at].slope;
        }
        for (double value : adjusted) {
            for (int at = 0; at < count; at++) {
                Rates rates = all[at].rates;
                double slope = slopes[at] * rates.damping;
                double expected = levels[at] + (slope + all[at].drift);
                double error = Double.isNaN(value) ? 0 : value - expected;
                levels[at] = expected + rates.alpha * error;
                slopes[at] = slope + rates.beta * rates.alpha * error;
                squares[at] += error * error;
            }
        }
        return squares;
    }

    /** @param out {@code [horizon - 1][series]} */
    void forecast(long origin, int series, double[][] out) {
        double ahead = level;
        double step = slope;
        for (int horizon = 1; horizon <= out.length; horizon++) {
            step *= rates.damping;
            ahead += step + drift;
            out[horizon - 1][series] = season.seasoned(ahead, origin + horizon);
        }
    }

    void save(StateWriter out) {
        out.writeDoubles(new double[] {rates.alpha, rates.beta, rates.gamma, rates.damping, level, slope, drift});
        season.save(out);
    }

    static Smoother restore(StateReader in) {
        double[] numbers = in.readDoubles();
        Rates rates = new Rates(numbers[0], numbers[1], numbers[2], numbers[3]);
        return new Smoother(rates, SeasonalPattern.restore(in), numbers[4], numbers[5], numbers[6]);
    }
}
