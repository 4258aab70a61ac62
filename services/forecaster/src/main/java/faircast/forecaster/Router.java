package faircast.forecaster;

import faircast.core.intake.Reading;
import faircast.core.time.Grid;
import faircast.kafka.wire.BadRecordException;
import faircast.kafka.wire.Observed;
import faircast.kafka.wire.RejectReason;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;

/** Checks one input partition's observations against one version of their panel, and batches them by shard. */
final class Router {
    /** A step may begin this long after the next one on the wall clock does. */
    static final Duration MAX_AHEAD = Duration.ofDays(366);

    private static final int MAX_BATCH_BYTES = 128 * 1_024;
    private static final int ENTRY_BYTES = 40;

    private final Definition definition;
    private final int source;
    private final long tooFarAhead;
    private final Consumer<ReadingBatch> send;
    private final Map<String, Filling> byShard = new LinkedHashMap<>();

    private static final class Filling {
        final ReadingBatch batch;
        int bytes;

        Filling(ReadingBatch batch) {
            this.batch = batch;
        }
    }

    Router(Definition definition, int source, long nowMillis, Consumer<ReadingBatch> send) {
        this.definition = definition;
        this.source = source;
        this.send = send;
        Grid grid = definition.panel().grid();
        this.tooFarAhead = grid.startOf(grid.stepOf(nowMillis + MAX_AHEAD.toMillis()) + 1);
    }

    Definition definition() {
        return definition;
    }

    /** Throws {@link BadRecordException} if the panel cannot take it. */
    void route(Observed observed, RawRecord original) {
        Reading reading = checked(observed);
        String shard = definition.shardOf(reading.series());
        Filling filling = byShard.get(shard);
        if (filling == null) {
            filling = new Filling(
                    new ReadingBatch(definition.id(), definition.version(), shard, source, new ArrayList<>()));
            byShard.put(shard, filling);
        }
        filling.batch.entries().add(new ReadingBatch.Entry(reading, original));
        // The reading repeats no more than the original holds, but for the numbers.
        filling.bytes +=
                2 * original.size() + ENTRY_BYTES * (1 + reading.covariates().size());
        if (filling.bytes > MAX_BATCH_BYTES) {
            byShard.remove(shard);
            send.accept(filling.batch);
        }
    }

    void flush() {
        byShard.values().forEach(filling -> send.accept(filling.batch));
        byShard.clear();
    }

    private Reading checked(Observed observed) {
        if (definition.isAggregate(observed.series())) {
            throw new BadRecordException(
                    RejectReason.RESERVED_SERIES,
                    "\"" + observed.series() + "\" is the id of an aggregate, which is summed from its series;"
                            + " send only those, or give this one another id",
                    observed.panel());
        }
        long time = observed.time(definition.panel().grid().zone());
        if (time >= tooFarAhead) {
            throw new BadRecordException(
                    RejectReason.FUTURE_TIME,
                    "the time " + Instant.ofEpochMilli(time) + " is more than a year in the future;"
                            + " check the sender's clock, and that a number is in milliseconds",
                    observed.panel());
        }
        return new Reading(observed.series(), time, observed.value(), named(observed.covariates()));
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
