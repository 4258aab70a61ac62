package faircast.kafka.wire;

import faircast.core.model.Forecast;
import java.util.Optional;

/**
 * A forecast as it was read from its topic. Times are epoch milliseconds.
 *
 * @param times the label of each horizon's step
 * @param lastReading absent for an aggregate, and for a forecast of release 1.0
 */
public record PublishedForecast(
        PanelId panel,
        long originTime,
        long[] times,
        double[] levels,
        Forecast forecast,
        Optional<LastReading> lastReading) {}
