package faircast.core.groups;

import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;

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

    /** Noise gives {@code 1 / (2 * SPAN)} on average. A constant signal reaches this after five delays. */
    private static final double CHANCE_SHARE = 5 / SPAN;

    private double mean;
    private double meanSquare;

    /**
     * Takes the next value, and returns the steadiness: from 0 to nearly 1.
     *
     * @param delay how many steps pass until a forecast's outcome is known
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
