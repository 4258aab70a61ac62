package faircast.forecaster.shard;

import faircast.core.engine.Engine;
import faircast.core.model.Forecast;
import faircast.forecaster.panels.Definition;
import faircast.forecaster.runtime.Codecs;
import faircast.forecaster.runtime.Meters;
import faircast.forecaster.runtime.Output;
import faircast.kafka.wire.ForecastCodec;
import faircast.kafka.wire.Keyed;
import faircast.kafka.wire.StatusCodec;
import io.micrometer.core.instrument.Counter;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Sends a shard's forecasts, and the status that says how they were made. */
final class ForecastPublisher {
    private final ShardId shard;
    private final ForecastCodec forecastCodec;
    private final Optional<StatusCodec> statusCodec;
    private final Output forecasts;
    private final Output status;
    private final Counter issued;

    ForecastPublisher(ShardId shard, Codecs codecs, Output forecasts, Output status, Meters meters) {
        this.shard = shard;
        this.forecastCodec = codecs.forecasts();
        this.statusCodec = codecs.status();
        this.forecasts = forecasts;
        this.status = status;
        this.issued = meters.forecasts;
    }

    /** A series that has moved to another shard is forecast there, and is left out here. */
    void publish(Definition definition, List<Forecast> made) {
        List<Forecast> own = made.stream()
                .filter(forecast -> !definition.hasLeft(forecast.series(), shard.name()))
                .toList();
        forecasts.sendAll(forecastCodec.encode(shard.panel(), definition.panel(), own));
        issued.increment(own.size());
    }

    /** Tombstones the series that the engine has forgotten, or compaction would keep every id that was ever seen. */
    void removeForgotten(Definition definition, List<String> before, List<String> after) {
        if (!after.equals(before)) {
            Set<String> known = Set.copyOf(after);
            before.stream()
                    .filter(id -> !known.contains(id) && !definition.hasLeft(id, shard.name()))
                    .forEach(id -> forecasts.send(
                            Keyed.tombstone(ForecastCodec.key(shard.panel().name(), id))));
        }
    }

    void publishStatus(Engine engine) {
        statusCodec.ifPresent(codec -> status.send(codec.encode(new StatusCodec.Status(
                shard.panel(), shard.name(), engine.history().origin(), engine.weights()))));
    }

    void removeStatus() {
        if (statusCodec.isPresent()) {
            status.send(Keyed.tombstone(StatusCodec.key(shard.panel(), shard.name())));
        }
    }
}
