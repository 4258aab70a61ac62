package faircast.forecaster.ingest;

import faircast.Observation;
import faircast.core.intake.IntakeLimits;
import faircast.core.intake.Reading;
import faircast.core.time.Grid;
import faircast.forecaster.panels.Definition;
import faircast.kafka.wire.BadRecordException;
import faircast.kafka.wire.RejectReason;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Checks one input partition's observations against one version of their panel, and batches them by shard. */
final class Router {
    private static final int MAX_BATCH_BYTES = 128 * 1_024;

    private final Definition definition;
    private final int source;
    private final List<String> knownAhead;
    private final long nowMillis;
    private final long tooFarAhead;
    /** A horizon later, for what is known of the steps being forecast. */
    private final long tooFarForCovariates;

    private final Consumer<ReadingBatch.Builder> send;
    private final Map<String, ReadingBatch.Builder> byShard = new LinkedHashMap<>();
    private long newestMillis = Long.MIN_VALUE;

    Router(Definition definition, int source, long nowMillis, Consumer<ReadingBatch.Builder> send) {
        this.definition = definition;
        this.source = source;
        this.send = send;
        this.nowMillis = nowMillis;
        Grid grid = definition.panel().grid();
        long lastStep = grid.stepOf(nowMillis + IntakeLimits.MAX_AHEAD.toMillis());
        this.knownAhead = definition.panel().knownAhead();
        this.tooFarAhead = grid.startOf(lastStep + 1);
        this.tooFarForCovariates =
                grid.startOf(lastStep + 1 + definition.panel().horizon());
    }

    Definition definition() {
        return definition;
    }

    /** Throws {@link BadRecordException} if the panel cannot take it. */
    void route(Observation observation, RawRecord record) {
        Reading reading = readingOf(observation);
        String shard = definition.shardOf(reading.series());
        ReadingBatch.Builder batch = byShard.computeIfAbsent(shard, this::newBatch);
        batch.add(reading, record);
        if (reading.time() > newestMillis && reading.time() <= nowMillis && !Double.isNaN(reading.value())) {
            newestMillis = reading.time();
        }
        if (batch.size() > MAX_BATCH_BYTES) {
            byShard.remove(shard);
            send.accept(batch);
        }
    }

    private ReadingBatch.Builder newBatch(String shard) {
        return new ReadingBatch.Builder(new ReadingBatch.Header(definition.id(), definition.version(), shard, source));
    }

    /** The newest time of a value that it has routed, but for those from the future. */
    Optional<Long> newestMillis() {
        return Optional.of(newestMillis).filter(time -> time != Long.MIN_VALUE);
    }

    void flush() {
        byShard.values().forEach(send);
        byShard.clear();
    }

    private Reading readingOf(Observation observation) {
        String series = observation.getSeries();
        if (definition.isAggregate(series)) {
            throw new BadRecordException(
                    RejectReason.RESERVED_SERIES,
                    "\"" + series + "\" is the id of an aggregate, which is summed from its series;"
                            + " send only those, or give this one another id",
                    observation.getPanel());
        }
        long time = observation.getTime().toEpochMilli();
        Double value = observation.getValue();
        Reading reading =
                new Reading(series, time, value == null ? Double.NaN : value, named(observation.getCovariates()));
        if (time >= tooFarAhead && (time >= tooFarForCovariates || !reading.hasOnly(knownAhead))) {
            throw new BadRecordException(
                    RejectReason.FUTURE_TIME,
                    "the time " + observation.getTime() + " is more than a year in the future;"
                            + " check the sender's clock, and that a number is in milliseconds",
                    observation.getPanel());
        }
        return reading;
    }

    /** Those that the panel does not name are of no use to it. */
    private Map<String, Double> named(Map<String, Double> covariates) {
        if (covariates.isEmpty()) {
            return covariates;
        }
        Map<String, Double> named = new HashMap<>(covariates);
        named.keySet().retainAll(definition.panel().covariates());
        return named;
    }
}
