package faircast.forecaster;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Rebuilds a shard's engine in the background. If that fails it is tried again, and the shard's input waits. */
final class Recovery {
    private static final Logger LOG = LoggerFactory.getLogger(Recovery.class);
    private static final long RETRY_MILLIS = 60_000;

    private final String shard;
    private final EngineStore store;
    private final TaskContext station;
    private @Nullable CompletableFuture<SavedEngine.Rebuilt> job;
    private long notBeforeMillis = Long.MIN_VALUE;

    Recovery(String shard, EngineStore store, TaskContext station) {
        this.shard = shard;
        this.store = store;
        this.station = station;
    }

    /** Starts the work if it can, and gives the engine once. */
    Optional<SavedEngine.Rebuilt> poll() {
        ProcessContext shared = station.shared();
        long now = station.wallMillis().getAsLong();
        if (job == null && now >= notBeforeMillis && !shared.background().isCrowded()) {
            SavedEngine saved = store.read();
            job = shared.background().run(saved.size(), () -> saved.rebuild(shared.models()));
        }
        CompletableFuture<SavedEngine.Rebuilt> finished = job;
        if (finished == null || !finished.isDone()) {
            return Optional.empty();
        }
        job = null;
        try {
            return Optional.of(finished.join());
        } catch (CompletionException e) {
            LOG.error("The engine of {} cannot be rebuilt, so its observations wait", shard, e.getCause());
            shared.meters().failures.increment();
            notBeforeMillis = now + RETRY_MILLIS;
            return Optional.empty();
        }
    }

    void close() {
        if (job != null) {
            BackgroundJobs.abandon(job, rebuilt -> rebuilt.engine().close());
            job = null;
        }
    }
}
