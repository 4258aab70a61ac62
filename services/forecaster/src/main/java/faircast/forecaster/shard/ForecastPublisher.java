package faircast.forecaster.shard;

import faircast.core.engine.Engine;
import faircast.core.model.Forecast;
import faircast.forecaster.panels.Definition;
import faircast.forecaster.runtime.Codecs;
import faircast.forecaster.runtime.Meters;
import faircast.forecaster.runtime.Output;
import faircast.forecaster.runtime.Sink;
import faircast.kafka.wire.ForecastCodec;
import faircast.kafka.wire.Keyed;
import faircast.kafka.wire.LastReading;
import faircast.kafka.wire.NowcastCodec;
import faircast.kafka.wire.StatusCodec;
import io.micrometer.core.instrument.Counter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Sends a shard's forecasts, their nowcasts, and the status that says how they were made. */
final class ForecastPublisher {
    private final ShardId shard;
    private final ForecastCodec forecastCodec;
    private final Optional<StatusCodec> statusCodec;
    private final Optional<NowcastCodec> nowcastCodec;
    private final Output forecasts;
    private final Output nowcasts;
    private final Output status;
    private final Counter issued;

    ForecastPublisher(ShardId shard, Codecs codecs, Function<Sink, Output> outputs, Meters meters) {
        this.shard = shard;
        this.forecastCodec = codecs.forecasts();
        this.statusCodec = codecs.status();
        this.nowcastCodec = codecs.nowcasts();
        this.forecasts = outputs.apply(Sink.FORECASTS);
        this.nowcasts = outputs.apply(Sink.NOWCASTS);
        this.status = outputs.apply(Sink.STATUS);
        this.issued = meters.forecasts;
    }

    /** The records of some forecasts, and of their nowcasts. */
    record Issue(List<Keyed> forecasts, List<Keyed> nowcasts) {
        static final Issue NONE = new Issue(List.of(), List.of());
    }

    /** A series that has moved to another shard is forecast and summed there, and is left out here. */
    Issue encode(Definition definition, Engine engine, List<Forecast> made) {
        List<Forecast> own = made.stream()
                .filter(forecast -> !definition.hasLeft(forecast.series(), shard.name()))
                .toList();
        return new Issue(
                forecastCodec.encode(
                        shard.panel(), definition.panel(), own, series -> LastReading.of(series, engine.history())),
                nowcastCodec
                        .map(codec -> encodeNowcasts(codec, definition, engine, own))
                        .orElse(List.of()));
    }

    void send(Issue issue) {
        forecasts.sendAll(issue.forecasts());
        issued.increment(issue.forecasts().size());
        nowcasts.sendAll(issue.nowcasts());
    }

    /**
     * One correction in a large shard must not bring a record for each of the series that are never revised. A later issue
     * is sent whatever it says, since it may replace one.
     */
    private List<Keyed> encodeNowcasts(NowcastCodec codec, Definition definition, Engine engine, List<Forecast> own) {
        List<Keyed> records = new ArrayList<>();
        for (Forecast forecast : own) {
            engine.nowcast(forecast.series())
                    .filter(nowcast -> nowcast.expectsRevision() || forecast.revision() > 0)
                    .ifPresent(nowcast -> records.add(
                            codec.encode(shard.panel(), definition.panel(), nowcast, engine.nowcastWeight())));
        }
        return records;
    }

    /** Tombstones the series and aggregates that the engine no longer has, or compaction would keep every id for ever. */
    void removeGone(Definition definition, ForecastKeys before, ForecastKeys after) {
        Stream.concat(
                        gone(before.series(), after.series()).filter(id -> !definition.hasLeft(id, shard.name())),
                        gone(before.aggregates(), after.aggregates())
                                .filter(id -> definition.isSummedIn(id, shard.name())))
                .map(id -> Keyed.tombstone(ForecastCodec.key(shard.panel().name(), id)))
                .forEach(tombstone -> {
                    forecasts.send(tombstone);
                    nowcastCodec.ifPresent(unused -> nowcasts.send(tombstone));
                });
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
                RecentFindings.of(engine.history()),
                engine.corrections()))));
    }

    void removeStatus() {
        if (statusCodec.isPresent()) {
            status.send(Keyed.tombstone(StatusCodec.key(shard.panel(), shard.name())));
        }
    }
}
