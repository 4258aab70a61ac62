package faircast.models.point;

import faircast.core.history.History;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;

/** A model of medians alone, to which {@link ResidualQuantiles} adds quantiles. Series are given by position. */
public interface PointForecaster {
    /** Takes in some series' values at the history's newest step. */
    default void learn(History history, int[] series) {}

    default void forget(int series) {}

    /** Sets {@code out[horizon - 1][series]} for each of these series, to NaN where it has no forecast. */
    void forecast(History history, int[] series, double[][] out);

    /** How many steps must be replayed to rebuild a series' state: older ones no longer show in it. */
    default int memory() {
        return 256;
    }

    /** What errors are in proportion to, at a median of this size. */
    default double errorUnit(double median) {
        return 1;
    }

    default void save(StateWriter out) {}

    default void restore(StateReader in) {}
}
