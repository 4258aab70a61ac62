package faircast.core.bounds;

import faircast.core.model.Quantiles;
import java.util.BitSet;

/**
 * The least that each series can be forecast at, from one origin.
 *
 * @param lowest by series; negative infinity for one that has no floor
 * @param totals the series that cannot fall from one horizon to the next either
 */
public record Floors(float[] lowest, BitSet totals) {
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

    private static void keepFromFalling(Quantiles quantiles, int series) {
        for (int horizon = 2; horizon <= quantiles.horizon(); horizon++) {
            for (int level = 0; level < quantiles.levelCount(); level++) {
                float before = quantiles.get(horizon - 1, series, level);
                quantiles.set(horizon, series, level, Math.max(before, quantiles.get(horizon, series, level)));
            }
        }
    }
}
