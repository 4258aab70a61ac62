package faircast.forecaster.ingest;

import faircast.InputProgress;
import faircast.Observation;
import faircast.forecaster.panels.Definition;
import faircast.forecaster.panels.Definitions;
import faircast.forecaster.runtime.BackgroundJobs;
import faircast.forecaster.runtime.IdleClock;
import faircast.forecaster.runtime.Output;
import faircast.forecaster.runtime.OwnedPartitions;
import faircast.forecaster.runtime.ProcessContext;
import faircast.forecaster.runtime.Sink;
import faircast.forecaster.runtime.Task;
import faircast.forecaster.runtime.TaskContext;
import faircast.forecaster.runtime.WorkBudget;
import faircast.forecaster.store.StoredQueue;
import faircast.kafka.registry.RegistryUnavailableException;
import faircast.kafka.wire.BadRecordException;
import faircast.kafka.wire.Keyed;
import faircast.kafka.wire.ObservationCodec;
import faircast.kafka.wire.PanelId;
import faircast.kafka.wire.RejectReason;
import faircast.kafka.wire.SchemaHeader;
import io.micrometer.core.instrument.Counter;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The {@code admit} node's work on one input partition. Each record is routed to its shard, is rejected, or waits: for
 * its panel to be defined, or for the registry to give its schema.
 */
public final class IngestTask implements Task {
    private static final Logger LOG = LoggerFactory.getLogger(IngestTask.class);
    private static final long REGISTRY_RETRY_MILLIS = 1_000;

    private final int partition;
    private final WorkBudget budget;
    private final ObservationCodec codec;
    private final Definitions definitions;
    private final LongSupplier wallClock;
    private final IdleClock idleClock;
    private final BackgroundJobs background;
    private final Counter routedCount;
    private final Output routed;
    private final RejectWriter rejects;
    private final PendingRecords awaitingPanel;
    private final StoredQueue awaitingRegistry;
    private final WaitPublisher waits;
    private final OwnedPartitions owned;
    private final Map<String, Router> routers = new HashMap<>();
    private final Map<PanelId, Long> newestRouted = new HashMap<>();
    private @Nullable CompletableFuture<Boolean> registryAnswers;
    private long askedRegistryMillis;

    public IngestTask(TaskContext task, ProcessContext process) {
        this.partition = task.partition();
        this.budget = task.budget();
        this.codec = process.codecs().observations();
        this.definitions = process.definitions();
        this.wallClock = process.wallClock();
        this.idleClock = process.idleClock();
        this.background = process.background();
        this.routedCount = process.meters().observations;
        this.routed = task.output(Sink.ROUTED);
        this.rejects = new RejectWriter(
                process.codecs().rejects(), task.output(Sink.INGEST_REJECTS), wallClock, process.meters());
        this.awaitingPanel = new PendingRecords(task.store().at("panels"));
        this.awaitingRegistry = new StoredQueue(task.store().at("registry"));
        this.waits =
                new WaitPublisher(waiting(), process.codecs().progress(), task.output(Sink.INGEST_PROGRESS), wallClock);
        this.owned = process.owned();
        owned.add(partition);
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        byte[] value;
        try {
            value = SchemaHeader.fold(record.headers(), record.value());
        } catch (BadRecordException e) {
            rejects.reject(e, new RawRecord(record.key(), record.value()));
            return;
        }
        process(record.key(), value);
    }

    @Override
    public void process(byte @Nullable [] key, byte @Nullable [] value) {
        RawRecord record = new RawRecord(key, value);
        if (key != null && key.length > ObservationCodec.MAX_BYTES) {
            String message = "the key has " + key.length + " bytes; the most is " + ObservationCodec.MAX_BYTES;
            rejects.reject(new BadRecordException(RejectReason.OVER_LIMIT, message), record);
        } else if (!awaitingRegistry.isEmpty() || !ingest(record)) {
            // A record that cannot be decoded may be of any series, so all that follow it wait behind it.
            awaitingRegistry.addLast(record.toBytes());
            idleClock.interrupt();
        }
    }

    /** Returns false if the record cannot be decoded until the registry is back. */
    private boolean ingest(RawRecord record) {
        try {
            PanelLookup lookup = new PanelLookup(definitions);
            Observation observation = codec.decode(record.value(), lookup::zoneOf);
            String panel = observation.getPanel();
            if (awaitingPanel.holds(panel) || !route(observation, record, lookup, awaitingPanel.isFull())) {
                awaitingPanel.add(panel, record.toBytes(), wallClock.getAsLong());
            }
        } catch (BadRecordException e) {
            rejects.reject(e, record);
        } catch (RegistryUnavailableException e) {
            LOG.warn("Observations are waiting, because {}", e.getMessage());
            return false;
        }
        return true;
    }

    /** Returns false if the observation should wait for its panel, and throws if it is to be rejected. */
    private boolean route(Observation observation, RawRecord record, PanelLookup lookup, boolean isOverdue) {
        Optional<Definition> definition = lookup.find(observation.getPanel());
        if (definition.isEmpty() && isOverdue) {
            throw definitions.unknown(observation.getPanel());
        }
        definition.ifPresent(found -> routerOf(found).route(observation, record));
        return definition.isPresent();
    }

    private Router routerOf(Definition definition) {
        Router router = routers.get(definition.id().name());
        if (router == null || !router.definition().equals(definition)) {
            if (router != null) {
                router.flush();
            }
            router = new Router(definition, partition, wallClock.getAsLong(), this::send);
            routers.put(definition.id().name(), router);
        }
        return router;
    }

    private void send(ReadingBatch.Builder batch) {
        routed.send(new Keyed(batch.key(), batch.toBytes()));
        routedCount.increment(batch.count());
    }

    @Override
    public void tick() {
        awaitingPanel.release(wallClock.getAsLong(), budget, this::retry);
        if (!awaitingRegistry.isEmpty()) {
            idleClock.interrupt();
            releaseIfRegistryAnswers();
        }
        waits.publishIfDue(waiting());
    }

    private InputProgress waiting() {
        return new InputProgress(
                partition,
                awaitingRegistry.size(),
                awaitingPanel.counts(),
                newestRouted.entrySet().stream()
                        .collect(Collectors.toMap(entry -> entry.getKey().keyPrefix(), Map.Entry::getValue)));
    }

    /** Routes or rejects a record that has waited for its panel, or returns false to let it wait on. */
    private boolean retry(String panel, byte[] stored, boolean isOverdue) {
        PanelLookup lookup = new PanelLookup(definitions);
        if (lookup.find(panel).isPresent()) {
            idleClock.interrupt();
        } else if (!isOverdue) {
            return false;
        }
        RawRecord record = RawRecord.fromBytes(stored);
        try {
            return route(codec.decode(record.value(), lookup::zoneOf), record, lookup, isOverdue);
        } catch (BadRecordException e) {
            rejects.reject(e, record);
            return true;
        } catch (RegistryUnavailableException e) {
            // It was decoded once, but a restart has emptied the cache of schemas.
            return false;
        }
    }

    /** The registry is asked in the background, since a call that hangs would hold up every task on this thread. */
    private void releaseIfRegistryAnswers() {
        long now = wallClock.getAsLong();
        if (registryAnswers == null
                || (!registryAnswers.getNow(true) && now - askedRegistryMillis >= REGISTRY_RETRY_MILLIS)) {
            RawRecord first = RawRecord.fromBytes(awaitingRegistry.first());
            registryAnswers = background.run(() -> registryAnswersFor(first));
            askedRegistryMillis = now;
        }
        while (registryAnswers != null && registryAnswers.getNow(false) && !budget.isSpent()) {
            boolean wasRead = budget.spend(() -> ingest(RawRecord.fromBytes(awaitingRegistry.first())));
            if (wasRead) {
                awaitingRegistry.removeFirst();
            }
            if (!wasRead || awaitingRegistry.isEmpty()) {
                registryAnswers = null;
            }
        }
    }

    private boolean registryAnswersFor(RawRecord record) {
        try {
            codec.decode(record.value(), panel -> ZoneOffset.UTC);
            return true;
        } catch (BadRecordException e) {
            return true;
        } catch (RegistryUnavailableException e) {
            return false;
        }
    }

    @Override
    public void beforeCommit() {
        for (Router router : routers.values()) {
            router.flush();
            router.newestMillis()
                    .ifPresent(time -> newestRouted.merge(router.definition().id(), time, Math::max));
        }
        newestRouted
                .keySet()
                .removeIf(id -> !definitions.find(id.name()).map(Definition::id).equals(Optional.of(id)));
        routers.clear();
        waits.publishIfDue(waiting());
        budget.renew();
    }

    @Override
    public void close() {
        owned.remove(partition);
    }
}
