package faircast.models.point;

import faircast.core.history.History;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;

/**
 * Forecasts the median of each series of one shard. {@link ResidualQuantiles} turns it into a model with quantiles.
 *
 * <p>A forecaster that works straight from the history needs only {@link #forecast}. One that keeps state, such as a
 * smoothed level, also implements {@link #learn}, {@link #forget}, {@link #save} and {@link #restore}, and keeps each
 * series' state apart from the others': when a past value is corrected, only the series that changed are forgotten and
 * replayed.
 *
 * <p>Series are given by their position in the {@link History}. A shard can gain series between calls, so state must
 * grow with {@link History#seriesCount}; {@link faircast.core.state.SeriesTable} does that. A missing value is NaN.
 *
 * <p>An instance is used by one thread at a time. The same calls must give the same forecasts, with no clock and no
 * unseeded randomness, because the engine recovers from a crash by replaying steps.
 */
public interface PointForecaster {
    /**
     * Updates some series' state with the history's newest step. For each series it is called once a step, in order,
     * whether or not the series has a value there. Step numbers can skip, where the whole panel has a gap.
     *
     * @param history ends at the step to learn from
     * @param series the positions to update: all of them at a new step, and only some in a replay; must not be changed
     */
    default void learn(History history, int[] series) {}

    /**
     * Resets a series' state to that of one never seen. It is called before the series is replayed, and when its
     * position is given to another series.
     *
     * @param series a position, which {@link #learn} may not have been given yet
     */
    default void forget(int series) {}

    /**
     * Forecasts from the history's origin. It must not change the state, since it can be called more than once for an
     * origin.
     *
     * @param history ends at the origin
     * @param series the positions to forecast; must not be changed
     * @param out {@code [horizon - 1][position]}, with a row for each of the panel's horizons. It still holds earlier
     *     forecasts, so set every horizon of each of these series, to NaN where there is no forecast. The engine then
     *     uses the other models for that series.
     */
    void forecast(History history, int[] series, double[][] out);

    /**
     * How many of the newest steps are replayed to rebuild a series' state and its errors after a correction. Older
     * steps should have next to no effect on the state. A replay calls {@link #learn} and {@link #forecast} for each
     * step, so a larger number makes corrections slower.
     *
     * @return at least 1; by default 256
     */
    default int replaySteps() {
        return 256;
    }

    /**
     * How the size of errors depends on the size of the forecast. Past errors are divided by this before they are
     * averaged, and the average is multiplied by it to give the quantiles' spread. With the default, 1, that dependence is
     * measured on each series' newest changes. For counts, {@code 1 + sqrt(median)} would do from the first step.
     *
     * @param median a value in the data's own units; NaN for a series with no forecast, when the result is not used
     * @return a number above 0
     */
    default double errorScale(double median) {
        return 1;
    }

    /** The version of the layout that {@link #save} writes: see {@link faircast.core.model.Model#stateVersion}. */
    default int stateVersion() {
        return 1;
    }

    /** Writes all that {@link #learn} has built up, for the shard's snapshot. */
    default void save(StateWriter out) {}

    /**
     * Reads exactly what {@link #save} wrote, in the same order, into a new instance. It must then forecast as the
     * saved one would have.
     */
    default void restore(StateReader in) {}
}
