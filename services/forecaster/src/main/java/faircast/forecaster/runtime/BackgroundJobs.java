package faircast.forecaster.runtime;

import faircast.kafka.topics.PollRest;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Runs what is too slow for a stream thread, whose transaction would time out. */
public final class BackgroundJobs {
    private static final long MAX_QUEUED_BYTES = 64L << 20;

    private final Executor executor;
    private final AtomicLong queuedBytes = new AtomicLong();

    public BackgroundJobs(Executor executor) {
        this.executor = executor;
    }

    public <T> CompletableFuture<T> run(Supplier<T> job) {
        // The stream thread looks for the result at each tick.
        PollRest.postpone();
        return CompletableFuture.supplyAsync(job, executor);
    }

    /** Runs a job that holds this much memory until it ends. */
    public <T> CompletableFuture<T> run(long bytes, Supplier<T> job) {
        queuedBytes.addAndGet(bytes);
        return run(job).whenComplete((result, failure) -> queuedBytes.addAndGet(-bytes));
    }

    /** Frees the result of a job that is no longer wanted, whenever it comes. Its failure is of no interest. */
    @SuppressWarnings("FutureReturnValueIgnored")
    public static <T> void abandon(CompletableFuture<T> job, Consumer<T> free) {
        job.thenAccept(free);
    }

    /** Whether another large job should wait, so that many shards do not all recover in memory at once. */
    public boolean isFull() {
        return queuedBytes.get() > MAX_QUEUED_BYTES;
    }
}
