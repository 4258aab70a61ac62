package faircast.forecaster.shard;

import faircast.core.engine.Engine;
import java.util.List;

/** All that an engine may have published a forecast for, and has not forgotten. */
record ForecastKeys(List<String> series, List<String> aggregates) {
    static ForecastKeys of(Engine engine) {
        return new ForecastKeys(engine.history().series(), engine.aggregates());
    }
}
