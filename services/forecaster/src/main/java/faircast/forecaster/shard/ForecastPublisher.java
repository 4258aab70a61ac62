package faircast.forecaster.shard;

import faircast.core.engine.Engine;
import faircast.core.history.History;
import faircast.core.model.Forecast;
import faircast.forecaster.panels.Definition;
import faircast.forecaster.runtime.Codecs;
import faircast.forecaster.runtime.Meters;
import faircast.forecaster.runtime.Output;
import faircast.kafka.wire.ForecastCodec;
import faircast.kafka.wire.Keyed;
import faircast.kafka.wire.LastReading;
import faircast.kafka.wire.StatusCodec;
import io.micrometer.core.instrument.Counter;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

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

    /** A series that has moved to another shard is forecast and summed there, and is left out here. Returns what it sent. */
    List<Keyed> publish(Definition definition, History history, List<Forecast> made) {
        List<Forecast> own = made.stream()
                .filter(forecast -> !definition.hasLeft(forecast.series(), shard.name()))
                .toList();
        List<Keyed> records =
                forecastCodec.encode(shard.panel(), definition.panel(), own, series -> LastReading.of(series, history));
        forecasts.sendAll(records);
        issued.increment(own.size());
        return records;
    }

    /** Tombstones the series and aggregates that the engine no longer has, or compaction would keep every id for ever. */
    void removeGone(Definition definition, ForecastKeys before, ForecastKeys after) {
        Stream.concat(
                        gone(before.series(), after.series()).filter(id -> !definition.hasLeft(id, shard.name())),
                        gone(before.aggregates(), after.aggregates())
                                .filter(id -> definition.isSummedIn(id, shard.name())))
                .forEach(id -> forecasts.send(
                        Keyed.tombstone(ForecastCodec.key(shard.panel().name(), id))));
    }

    private static Stream<String> gone(List<String> before, List<String> after) {
        return after.equals(before)
                ? Stream.empty()
                : before.stream().filter(Predicate.not(Set.copyOf(after)::contains));
    }

    void publishStatus(Engine engine) {
        statusCodec.ifPresent(codec -> status.send(codec.encode(new StatusCodec.Status(
                shard.panel(),
                shard.name(),
                engine.history().origin(),
                engine.weights(),
                RecentFindings.of(engine.history())))));
    }

    void removeStatus() {
        if (statusCodec.isPresent()) {
            status.send(Keyed.tombstone(StatusCodec.key(shard.panel(), shard.name())));
        }
    }
}
