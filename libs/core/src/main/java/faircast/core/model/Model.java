package faircast.core.model;

import faircast.core.history.History;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;

/**
 * A forecaster for one shard, used by one thread at a time. A model that works straight from the history needs only
 * {@link #forecast}. One that keeps state also implements {@link #learn}, {@link #relearn}, {@link #forget},
 * {@link #save} and {@link #restore}.
 *
 * <p>An exception from any of these costs only this model's forecasts.
 */
public interface Model extends AutoCloseable {
    /** Takes in the history's newest step. It is called once for each step, in order. */
    default void learn(History history) {}

    /**
     * Forgets some series and learns them again from the kept history. It is called when their values have been
     * amended, and with every series when the model joins a shard that already has a history.
     */
    default void relearn(History history, int[] series) {}

    /** Drops what it knows of a position, which now means another series. */
    default void forget(int series) {}

    /** Forecasts from the history's origin, leaving out each series that it cannot forecast. It learns nothing. */
    void forecast(History history, Quantiles out);

    /**
     * The version, from 1 to 255, of the layout that {@link #save} writes. Raise it when the layout changes:
     * {@link #restore} finds the stored one in {@link StateReader#version}, and is never given a newer one.
     */
    default int stateVersion() {
        return 1;
    }

    /** Saves what {@link #learn} has built up. */
    default void save(StateWriter out) {}

    /** Reads all that {@link #save} wrote, into a model that has just been made. */
    default void restore(StateReader in) {}

    /** Frees native memory. */
    @Override
    default void close() {}
}
