package faircast.core.groups;

import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;

/**
 * Tells a signal that has kept its sign for long from one that swings.
 *
 * <pre>
 * steadiness = max(0, mean^2 / mean square - 0.3), over about the last span of steps
 * </pre>
 *
 * <p>A group's errors lean one way for weeks in every wave, and the other way after it. A correction that followed
 * those swings would come just as they turn.
 */
public final class SteadySignal {
    /** Noise gives about {@code 1 / (2 * span)}. A constant signal reaches this in a third of a span. */
    private static final double MIN_SHARE = 0.3;

    private double mean;
    private double meanSquare;

    /** Takes the next value, and returns the steadiness: from 0 to 0.7. */
    public double add(double value, double span) {
        mean += (value - mean) / span;
        meanSquare += (value * value - meanSquare) / span;
        return meanSquare > 0 ? Math.max(0, mean * mean / meanSquare - MIN_SHARE) : 0;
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
