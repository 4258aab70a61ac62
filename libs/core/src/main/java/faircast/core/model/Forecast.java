package faircast.core.model;

import faircast.core.panel.Levels;
import java.util.List;

/**
 * One series' forecast from one origin.
 *
 * @param model what made it: a named model, or {@code auto} and then each trained member that had a part in it, as in
 *     {@code auto+graph+tft}
 * @param modelVersion the version of the first trained model that {@code model} names; 0 if it names none
 * @param revision 0 for the first issue, and one more each time that amended values lead to another
 * @param quantiles by horizon, then level; never decreasing within a horizon
 * @param absentHorizons those at whose time of the day, week or year the series never has a value, ascending
 * @param means by horizon; empty if it has none, as when release 1.0 made it
 */
public record Forecast(
        String series,
        long origin,
        String model,
        int modelVersion,
        int revision,
        int levelCount,
        float[] quantiles,
        List<Integer> absentHorizons,
        float[] means) {

    /** A forecast without means. */
    public Forecast(
            String series,
            long origin,
            String model,
            int modelVersion,
            int revision,
            int levelCount,
            float[] quantiles,
            List<Integer> absentHorizons) {
        this(series, origin, model, modelVersion, revision, levelCount, quantiles, absentHorizons, new float[0]);
    }
    /** A forecast of times that all occur, without means. */
    public Forecast(
            String series,
            long origin,
            String model,
            int modelVersion,
            int revision,
            int levelCount,
            float[] quantiles) {
        this(series, origin, model, modelVersion, revision, levelCount, quantiles, List.of());
    }

    public Forecast withAbsentHorizons(List<Integer> horizons) {
        return new Forecast(series, origin, model, modelVersion, revision, levelCount, quantiles, horizons, means);
    }

    /** The mean at a horizon, counted from 1. Without one of its own, it is that of its quantiles at these levels. */
    public float meanAt(int horizon, Levels levels) {
        return means.length > 0 ? means[horizon - 1] : (float) levels.meanOf(quantiles, (horizon - 1) * levelCount);
    }

    /** Whether the series has values at the time of a horizon, as it may not on a weekend. */
    public boolean occursAt(int horizon) {
        return !absentHorizons.contains(horizon);
    }

    public int horizon() {
        return quantiles.length / levelCount;
    }

    /** The quantile at a horizon, counted from 1, and the position of a level. */
    public float at(int horizon, int level) {
        return quantiles[(horizon - 1) * levelCount + level];
    }
}
