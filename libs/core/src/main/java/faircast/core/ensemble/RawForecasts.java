package faircast.core.ensemble;

import faircast.core.model.Quantiles;
import java.util.Arrays;
import java.util.IdentityHashMap;

/** A shard's forecasts before calibration, and by series the model that made each. */
public record RawForecasts(Quantiles quantiles, ForecastSource[] sources) {
    /** Gives each series that has no forecast yet the other's. */
    RawForecasts orElse(RawForecasts other) {
        for (int series = 0; series < sources.length; series++) {
            if (!quantiles.has(series)) {
                quantiles.copy(series, other.quantiles);
                sources[series] = other.sources[series];
            }
        }
        return this;
    }

    static RawForecasts of(Quantiles quantiles, ForecastSource source) {
        ForecastSource[] sources = new ForecastSource[quantiles.seriesCount()];
        Arrays.fill(sources, source);
        return new RawForecasts(quantiles, sources);
    }

    /** Names a trained member in the source of each series that it forecast. */
    void credit(Member trained, Quantiles its) {
        IdentityHashMap<ForecastSource, ForecastSource> credited = new IdentityHashMap<>();
        for (int series = 0; series < sources.length; series++) {
            if (its.has(series)) {
                sources[series] = credited.computeIfAbsent(sources[series], before -> before.plus(trained));
            }
        }
    }
}
