package faircast.core.model;

/**
 * One series' forecast from one origin.
 *
 * @param model what made it: a named model, or {@code auto} and then each trained member that had a part in it, as in
 *     {@code auto+graph+tft}
 * @param modelVersion the version of the first trained model that {@code model} names; 0 if it names none
 * @param revision 0 for the first issue, and one more each time that amended values lead to another
 * @param quantiles by horizon, then level; never decreasing within a horizon
 */
public record Forecast(
        String series, long origin, String model, int modelVersion, int revision, int levelCount, float[] quantiles) {
    public int horizon() {
        return quantiles.length / levelCount;
    }

    /** The quantile at a horizon, counted from 1, and the position of a level. */
    public float at(int horizon, int level) {
        return quantiles[(horizon - 1) * levelCount + level];
    }
}
