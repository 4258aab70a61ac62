package faircast.core.engine;

import faircast.core.ensemble.ForecastSource;
import faircast.core.means.Means;
import faircast.core.model.Quantiles;
import java.util.List;

/** Finished forecasts from one origin, ready to publish. Everything is by series position. */
record ForecastBatch(List<String> series, Means means, ForecastSource[] sources, float[] lastValues) {
    Quantiles quantiles() {
        return means.quantiles();
    }
}
