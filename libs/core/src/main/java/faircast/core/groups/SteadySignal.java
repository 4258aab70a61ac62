package faircast.core.groups;

import faircast.core.panel.Panel;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.time.Duration;

/**
 * Tells a signal that has kept its sign for long from one that swings, by the positive-part James-Stein factor.
 *
 * <pre>
 * steadiness = max(0, 1 - (what chance gives) / (mean^2 / mean square)), over about the last 60 delays
 * </pre>
 *
 * <p>A group's errors lean one way for weeks in every wave, and the other way after it. A correction that followed
 * those swings would come just as they turn. The memory is long, so that a small lean is found in the end too.
 */
public final class SteadySignal {
    /** In delays: forecasts whose outcomes are a delay apart do not overlap. */
    private static final double SPAN = 60;

    /** A constant signal is steady after this many delays. */
    private static final double MIN_RUN = 5;

    /** Noise gives {@code 1 / (2 * SPAN)} on average. */
    private static final double CHANCE_SHARE = MIN_RUN / SPAN;

    private static final double MIN_DELAY = 2;

    private double mean;
    private double meanSquare;

    /**
     * How many steps make one piece of evidence on forecasts that are so many steps ahead. A run must last a day too,
     * because errors lean one way through every rush hour.
     */
    public static double delayOf(Panel panel, double horizon) {
        double day = panel.grid().size().stepsIn(Duration.ofDays(1));
        return Math.max(horizon, Math.max(MIN_DELAY, day / MIN_RUN));
    }

    /**
     * Takes the next value, and returns the steadiness: from 0 to nearly 1.
     *
     * @param delay see {@link #delayOf}
     */
    public double add(double value, double delay) {
        mean += (value - mean) / (SPAN * delay);
        meanSquare += (value * value - meanSquare) / (SPAN * delay);
        return mean == 0 ? 0 : Math.max(0, 1 - CHANCE_SHARE * meanSquare / (mean * mean));
    }

    public double rootMeanSquare() {
        return Math.sqrt(meanSquare);
    }

    public void save(StateWriter out) {
        out.writeDouble(mean);
        out.writeDouble(meanSquare);
    }

    public void restore(StateReader in) {
        mean = in.readDouble();
        meanSquare = in.readDouble();
    }
}
