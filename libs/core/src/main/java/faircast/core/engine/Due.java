package faircast.core.engine;

import faircast.core.panel.Levels;
import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.Arrays;

/**
 * A shard's first-issue forecasts of one step, made {@code horizon} steps before it.
 *
 * @param quantiles {@code [series * levelCount + level]}; NaN for a series that had no forecast
 * @param lastValues by series: its newest value at the origin, which is the forecast that skill is measured against
 * @param means by series; NaN or left off where the mean is that of the quantiles, so read it with {@link #meanOf}
 */
public record Due(int horizon, float[] quantiles, float[] lastValues, float[] means) {
    /** Forecasts whose means are those of their quantiles. */
    public Due(int horizon, float[] quantiles, float[] lastValues) {
        this(horizon, quantiles, lastValues, new float[0]);
    }

    /** The mean of a series that had a forecast. */
    public float meanOf(int series, Levels levels) {
        return series < means.length && !Float.isNaN(means[series])
                ? means[series]
                : (float) levels.meanOf(quantiles, series * levels.count());
    }

    /** With room for series that have joined since. */
    Due padded(int seriesCount, int levelCount) {
        return new Due(horizon, padded(quantiles, seriesCount * levelCount), padded(lastValues, seriesCount), means);
    }

    static float[] padded(float[] values, int length) {
        if (values.length == length) {
            return values;
        }
        float[] longer = Arrays.copyOf(values, length);
        Arrays.fill(longer, values.length, length, Float.NaN);
        return longer;
    }

    void save(StateWriter out) {
        out.writeInt(horizon);
        out.writeFloats(quantiles);
        out.writeFloats(lastValues);
        out.writeFloats(means);
    }

    static Due restore(StateReader in) {
        return new Due(in.readInt(), in.readFloats(), in.readFloats(), in.readFloats());
    }

    static Due restoreWithoutMeans(StateReader in) {
        return new Due(in.readInt(), in.readFloats(), in.readFloats());
    }
}
