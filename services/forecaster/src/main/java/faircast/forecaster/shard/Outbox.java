package faircast.forecaster.shard;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The results of a task's newest step, which have yet to be scored and sent. Only the stream thread may send, and that
 * takes about half as long as an engine's step. So when another step follows in the same transaction, a second thread
 * runs its engine meanwhile. The stream thread waits for it, so no engine is ever at work between two calls.
 */
final class Outbox {
    /** A smaller shard's step does not pay for waking a thread. */
    private static final int MIN_SERIES_TO_OVERLAP = 64;

    /** It never has more threads at work than there are stream threads. */
    private static final Executor ENGINES = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "forecaster-engine");
        thread.setDaemon(true);
        return thread;
    });

    private @Nullable Runnable unsent;

    /** Takes work that reads nothing from an engine, for the next {@link #flush}. */
    void put(Runnable sending) {
        flush();
        unsent = sending;
    }

    /** Call it before a commit, and before anything else that has to follow the step. */
    void flush() {
        Runnable sending = unsent;
        unsent = null;
        if (sending != null) {
            sending.run();
        }
    }

    /** Flushes, and has a step of so many series run. Returns when both are over, with the step's result or failure. */
    <T> Supplier<T> flushDuring(int seriesCount, Supplier<T> step) {
        if (unsent == null || seriesCount < MIN_SERIES_TO_OVERLAP) {
            flush();
            return resultOf(CompletableFuture.supplyAsync(step, Runnable::run));
        }
        CompletableFuture<T> running = CompletableFuture.supplyAsync(step, ENGINES);
        try {
            flush();
        } finally {
            // Even if the transaction has failed, the engine must not be closed under its thread.
            running.handle((result, failure) -> true).join();
        }
        return resultOf(running);
    }

    private static <T> Supplier<T> resultOf(CompletableFuture<T> finished) {
        return () -> {
            try {
                return finished.join();
            } catch (CompletionException e) {
                if (e.getCause() instanceof Error error) {
                    throw error;
                }
                throw e.getCause() instanceof RuntimeException cause ? cause : e;
            }
        };
    }
}
