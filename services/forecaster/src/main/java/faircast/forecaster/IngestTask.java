package faircast.forecaster;

import faircast.forecaster.store.StorePath;
import faircast.forecaster.store.StoredQueue;
import faircast.kafka.registry.RegistryUnavailableException;
import faircast.kafka.wire.BadRecordException;
import faircast.kafka.wire.ObservationCodec;
import faircast.kafka.wire.Observed;
import faircast.kafka.wire.RejectReason;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One input partition's way in: each record is routed to its shard, waits, or is rejected. */
final class IngestTask implements Task {
    private static final Logger LOG = LoggerFactory.getLogger(IngestTask.class);
    private static final long REGISTRY_RETRY_MILLIS = 1_000;

    private final ProcessorContext<byte[], byte[]> context;
    private final ProcessContext shared;
    private final Outputs outputs;
    private final WorkBudget budget;
    private final PendingRecords forPanels;
    private final StoredQueue forRegistry;
    private final Map<String, Router> routers = new HashMap<>();
    private @Nullable CompletableFuture<Boolean> registryAnswers;
    private long askedRegistryMillis;

    IngestTask(ProcessorContext<byte[], byte[]> context, StorePath shelf, ProcessContext shared) {
        this.context = context;
        this.shared = shared;
        this.outputs = new Outputs(context, ForecasterTopology.ADMIT_REJECTS, shared);
        this.budget = new WorkBudget(context::commit);
        this.forPanels = new PendingRecords(shelf.at("panels"));
        this.forRegistry = new StoredQueue(shelf.at("registry"));
    }

    @Override
    public void process(byte @Nullable [] key, byte @Nullable [] value) {
        RawRecord original = new RawRecord(key, value);
        if (key != null && key.length > ObservationCodec.MAX_BYTES) {
            String message = "the key has " + key.length + " bytes; the most is " + ObservationCodec.MAX_BYTES;
            outputs.reject(new BadRecordException(RejectReason.OVER_LIMIT, message), original);
        } else if (!forRegistry.isEmpty() || !admit(original)) {
            // A record that cannot be read may be of any series, so all that follow it keep their places.
            forRegistry.addLast(original.toBytes());
            shared.listening().interrupt();
        }
    }

    /** Returns false if the record cannot be read until the registry is back. */
    private boolean admit(RawRecord original) {
        try {
            Observed observed = shared.codecs().observations().decode(original.value());
            String panel = observed.panel();
            if (forPanels.holds(panel) || !settle(observed, original, forPanels.isFull())) {
                forPanels.add(panel, original.toBytes(), context.currentSystemTimeMs());
            }
        } catch (BadRecordException e) {
            outputs.reject(e, original);
        } catch (RegistryUnavailableException e) {
            LOG.warn("Observations are waiting, because {}", e.getMessage());
            return false;
        }
        return true;
    }

    /** Routes or rejects an observation, or returns false if it should wait for its panel. */
    private boolean settle(Observed observed, RawRecord original, boolean isOverdue) {
        Definition definition = shared.definitions().find(observed.panel()).orElse(null);
        try {
            if (definition != null) {
                routerOf(definition).route(observed, original);
            } else if (isOverdue) {
                throw shared.definitions().unknown(observed.panel());
            }
        } catch (BadRecordException e) {
            outputs.reject(e, original);
        }
        return definition != null || isOverdue;
    }

    private Router routerOf(Definition definition) {
        Router router = routers.get(definition.id().name());
        if (router == null || !router.definition().equals(definition)) {
            if (router != null) {
                router.flush();
            }
            router =
                    new Router(definition, context.taskId().partition(), context.currentSystemTimeMs(), outputs::route);
            routers.put(definition.id().name(), router);
        }
        return router;
    }

    @Override
    public void tick() {
        forPanels.release(context.currentSystemTimeMs(), budget, this::settleWaiting);
        if (!forRegistry.isEmpty()) {
            shared.listening().interrupt();
            releaseIfRegistryAnswers();
        }
    }

    private boolean settleWaiting(String panel, byte[] record, boolean isOverdue) {
        if (shared.definitions().find(panel).isPresent()) {
            shared.listening().interrupt();
        } else if (!isOverdue) {
            return false;
        }
        RawRecord original = RawRecord.fromBytes(record);
        try {
            return settle(shared.codecs().observations().decode(original.value()), original, isOverdue);
        } catch (BadRecordException e) {
            outputs.reject(e, original);
            return true;
        } catch (RegistryUnavailableException e) {
            // It was read once, but a restart has emptied the cache of schemas.
            return false;
        }
    }

    /** The registry is asked in the background, since a call that hangs would hold up every task on this thread. */
    private void releaseIfRegistryAnswers() {
        long now = context.currentSystemTimeMs();
        if (registryAnswers == null
                || (!registryAnswers.getNow(true) && now - askedRegistryMillis >= REGISTRY_RETRY_MILLIS)) {
            RawRecord first = RawRecord.fromBytes(forRegistry.first());
            registryAnswers = shared.background().run(() -> canBeRead(first));
            askedRegistryMillis = now;
        }
        while (registryAnswers != null && registryAnswers.getNow(false) && !budget.isSpent()) {
            boolean wasRead = budget.spend(() -> admit(RawRecord.fromBytes(forRegistry.first())));
            if (wasRead) {
                forRegistry.removeFirst();
            }
            if (!wasRead || forRegistry.isEmpty()) {
                registryAnswers = null;
            }
        }
    }

    private boolean canBeRead(RawRecord original) {
        try {
            shared.codecs().observations().decode(original.value());
            return true;
        } catch (BadRecordException e) {
            return true;
        } catch (RegistryUnavailableException e) {
            return false;
        }
    }

    @Override
    public void beforeCommit() {
        routers.values().forEach(Router::flush);
        routers.clear();
        budget.renew();
    }
}
