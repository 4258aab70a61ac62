package faircast.core.means;

import faircast.core.model.Quantiles;
import faircast.core.panel.Levels;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.Arrays;

/**
 * The means of a shard's forecasts from one origin, by horizon (from 1) and series. Each is that of its quantiles unless
 * it has been set, and only those that have been set take room.
 */
public final class Means {
    private static final float[] NONE_SET = {};

    private final Levels levels;
    private final Quantiles quantiles;
    private final float[][] set;

    public Means(Levels levels, Quantiles quantiles) {
        this.levels = levels;
        this.quantiles = quantiles;
        this.set = new float[quantiles.horizon()][];
        Arrays.fill(set, NONE_SET);
    }

    public Quantiles quantiles() {
        return quantiles;
    }

    public float get(int horizon, int series) {
        float own = setOrNaN(horizon, series);
        return Float.isNaN(own) ? ofQuantiles(horizon, series) : own;
    }

    /** The mean that the quantiles have, whatever has been set. */
    public float ofQuantiles(int horizon, int series) {
        return (float) levels.meanOf(quantiles.at(horizon), series * levels.count());
    }

    public void set(int horizon, int series, double mean) {
        if (set[horizon - 1].length == 0 && !Double.isNaN(mean)) {
            set[horizon - 1] = new float[quantiles.seriesCount()];
            Arrays.fill(set[horizon - 1], Float.NaN);
        }
        if (set[horizon - 1].length > 0) {
            set[horizon - 1][series] = (float) mean;
        }
    }

    /** Keeps an array as one horizon's own: see {@link #setAt}. */
    public void setAll(int horizon, float[] bySeries) {
        set[horizon - 1] = bySeries;
    }

    /** One series' means, by horizon. */
    public float[] of(int series) {
        float[] means = new float[set.length];
        for (int horizon = 1; horizon <= means.length; horizon++) {
            means[horizon - 1] = get(horizon, series);
        }
        return means;
    }

    /** One horizon's own array, by series, with NaN where none has been set. It is empty if none has. */
    public float[] setAt(int horizon) {
        return set[horizon - 1];
    }

    /** Moves each forecast's quantiles, all alike, until their own mean is the one that has been set. */
    public void centreQuantiles() {
        for (int horizon = 1; horizon <= set.length; horizon++) {
            float[] row = quantiles.at(horizon);
            for (int series = 0; series < quantiles.seriesCount(); series++) {
                float shift = get(horizon, series) - ofQuantiles(horizon, series);
                for (int at = series * levels.count(); at < (series + 1) * levels.count(); at++) {
                    row[at] += shift;
                }
            }
        }
    }

    /** Takes a series' means and its quantiles. */
    public void copy(int series, Means from) {
        quantiles.copy(series, from.quantiles);
        for (int horizon = 1; horizon <= set.length; horizon++) {
            set(horizon, series, from.setOrNaN(horizon, series));
        }
    }

    private float setOrNaN(int horizon, int series) {
        return set[horizon - 1].length == 0 ? Float.NaN : set[horizon - 1][series];
    }

    /** Writes those that have been set, and not the quantiles. */
    public void save(StateWriter out) {
        Arrays.stream(set).forEach(out::writeFloats);
    }

    public void restore(StateReader in) {
        Arrays.setAll(set, horizon -> in.readFloats());
    }
}
