package faircast.forecaster.shard;

import faircast.core.engine.Engine;
import faircast.core.model.Models;
import faircast.core.state.NewerFormatException;
import faircast.forecaster.panels.Definition;
import faircast.forecaster.runtime.BackgroundJobs;
import faircast.forecaster.runtime.Meters;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Rebuilds a shard's engine in the background, while its input waits in the store.
 *
 * <ul>
 *   <li>If its snapshot is damaged, the engine learns again from the frames.
 *   <li>If a newer release wrote its state, that is left as it is, and the shard waits for that release.
 *   <li>Any other failure, such as a lack of memory, may pass, and so is tried again.
 * </ul>
 */
final class Recovery {
    private static final Logger LOG = LoggerFactory.getLogger(Recovery.class);
    private static final long RETRY_MILLIS = 60_000;
    private static final long NEVER = Long.MAX_VALUE;

    private final ShardId shard;
    private final EngineStore store;
    private final Models models;
    private final BackgroundJobs background;
    private final LongSupplier wallClock;
    private final Meters meters;
    private @Nullable CompletableFuture<SavedEngine.Rebuilt> job;
    private long nextTryMillis = Long.MIN_VALUE;

    Recovery(
            ShardId shard,
            EngineStore store,
            Models models,
            BackgroundJobs background,
            LongSupplier wallClock,
            Meters meters) {
        this.shard = shard;
        this.store = store;
        this.models = models;
        this.background = background;
        this.wallClock = wallClock;
        this.meters = meters;
    }

    /** Starts the work if it can, and gives the engine once. A shard that has stored nothing gets a new one at once. */
    Optional<SavedEngine.Rebuilt> poll(Definition definition) {
        if (job == null && wallClock.getAsLong() >= nextTryMillis) {
            job = start(definition);
        }
        CompletableFuture<SavedEngine.Rebuilt> finished = job;
        if (finished == null || !finished.isDone()) {
            return Optional.empty();
        }
        job = null;
        try {
            return Optional.of(succeeded(finished.join()));
        } catch (CompletionException e) {
            failed(e.getCause());
            return Optional.empty();
        }
    }

    /** Null while too many other shards are being rebuilt. */
    private @Nullable CompletableFuture<SavedEngine.Rebuilt> start(Definition definition) {
        if (store.isBlank(definition)) {
            // It runs on this thread, as a future only so that a failure is handled as any other.
            return CompletableFuture.supplyAsync(() -> blank(definition), Runnable::run);
        }
        if (background.isFull()) {
            return null;
        }
        SavedEngine saved = store.read();
        return background.run(saved.size(), () -> saved.rebuild(models, definition, outcomes -> true));
    }

    private SavedEngine.Rebuilt blank(Definition definition) {
        Engine engine = Engine.start(definition.panel(), definition.catalog(), models);
        return new SavedEngine.Rebuilt(engine, Map.of(), 0, List.of(), List.of());
    }

    private SavedEngine.Rebuilt succeeded(SavedEngine.Rebuilt rebuilt) {
        Engine engine = rebuilt.engine();
        store.count(rebuilt.replayed(), 0, engine);
        rebuilt.changes().forEach(change -> store.count(1, change.relearnedValues(engine.history()), engine));
        if (!rebuilt.damage().isEmpty()) {
            LOG.warn(
                    "The engine of {} has been rebuilt from its frames and whatever else could be read, because {}",
                    shard,
                    String.join("; ", new LinkedHashSet<>(rebuilt.damage())));
            meters.damagedSnapshots.increment();
            store.markDamaged();
        }
        return rebuilt;
    }

    private void failed(@Nullable Throwable cause) {
        meters.failures.increment();
        if (cause instanceof NewerFormatException) {
            LOG.error(
                    "The observations of {} wait, and its state is left as it is, because {}",
                    shard,
                    cause.getMessage());
            nextTryMillis = NEVER;
        } else {
            LOG.error(
                    "The engine of {} cannot be rebuilt, so its observations wait; trying again in a minute",
                    shard,
                    cause);
            nextTryMillis = wallClock.getAsLong() + RETRY_MILLIS;
        }
    }

    void close() {
        if (job != null) {
            BackgroundJobs.abandon(job, rebuilt -> rebuilt.engine().close());
            job = null;
        }
    }
}
