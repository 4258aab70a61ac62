package faircast.core.bounds;

import faircast.core.model.Quantiles;
import java.util.BitSet;

/**
 * The least that each series can be forecast at, from one origin.
 *
 * @param lowest by series; negative infinity for one that has no floor
 * @param totals the series that cannot fall from one horizon to the next either
 * @param counts the series of whole numbers whose floor is 0
 */
public record Floors(float[] lowest, BitSet totals, BitSet counts) {
    /** Raises the quantiles that are too low. Those that were in order stay so. */
    public void raise(Quantiles quantiles) {
        int levels = quantiles.levelCount();
        for (int horizon = 1; horizon <= quantiles.horizon(); horizon++) {
            float[] row = quantiles.at(horizon);
            for (int series = 0; series < lowest.length; series++) {
                for (int at = series * levels; at < (series + 1) * levels && row[at] < lowest[series]; at++) {
                    row[at] = lowest[series];
                }
            }
        }
        totals.stream().forEach(series -> keepFromFalling(quantiles, series));
    }

    /** Sets a count's quantiles that are under a half to 0, or an interval from 0.01 would leave out the likeliest value. */
    public void roundToZero(Quantiles quantiles) {
        int levels = quantiles.levelCount();
        for (int horizon = 1; horizon <= quantiles.horizon(); horizon++) {
            float[] row = quantiles.at(horizon);
            for (int series = counts.nextSetBit(0); series >= 0; series = counts.nextSetBit(series + 1)) {
                for (int at = series * levels; at < (series + 1) * levels && row[at] < 0.5f; at++) {
                    row[at] = 0;
                }
            }
        }
    }

    private static void keepFromFalling(Quantiles quantiles, int series) {
        for (int horizon = 2; horizon <= quantiles.horizon(); horizon++) {
            for (int level = 0; level < quantiles.levelCount(); level++) {
                float before = quantiles.get(horizon - 1, series, level);
                quantiles.set(horizon, series, level, Math.max(before, quantiles.get(horizon, series, level)));
            }
        }
    }
}
