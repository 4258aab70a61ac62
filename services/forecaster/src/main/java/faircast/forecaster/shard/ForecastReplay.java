package faircast.forecaster.shard;

import faircast.core.model.Models;
import faircast.core.state.UnreadableStateException;
import faircast.forecaster.panels.Definition;
import faircast.forecaster.runtime.BackgroundJobs;
import faircast.forecaster.runtime.Meters;
import io.micrometer.core.instrument.Counter;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Makes lost {@link ScoredForecasts} again, by running a second engine from an older snapshot in the background. They
 * come out the same, unless that snapshot is damaged, or this release or processor computes differently.
 *
 * <p>A replay writes every lost file up to the next snapshot, so that no step has to be replayed twice.
 */
final class ForecastReplay {
    private static final Logger LOG = LoggerFactory.getLogger(ForecastReplay.class);
    private static final long RETRY_MILLIS = 60_000;

    /** The shard waits meanwhile, and its forecasts matter more than amended scores. */
    private static final int MAX_TRIES = 3;

    private final ShardId shard;
    private final ScoredForecasts scored;
    private final EngineStore store;
    private final Models models;
    private final BackgroundJobs background;
    private final LongSupplier wallClock;
    private final Counter inexact;
    private @Nullable Job job;
    private int tries;
    private long nextTryMillis = Long.MIN_VALUE;

    private record Job(long lastStep, AtomicBoolean isWanted, CompletableFuture<Made> result) {}

    /** @param wanted the forecasts that were asked for, so that scoring goes on even if no file can be written */
    private record Made(byte[] wanted, ScoredForecasts.Refill refill) {}

    ForecastReplay(
            ShardId shard,
            ScoredForecasts scored,
            EngineStore store,
            Models models,
            BackgroundJobs background,
            LongSupplier wallClock,
            Meters meters) {
        this.shard = shard;
        this.scored = scored;
        this.store = store;
        this.models = models;
        this.background = background;
        this.wallClock = wallClock;
        this.inexact = meters.inexactReplays;
    }

    /**
     * Gives a step's forecasts, or starts to make them again if it can. Ask for the same step until they come, or until
     * it is no longer {@linkplain ScoredForecasts#covers covered}, which means that they cannot be made.
     *
     * @param waiting the steps that are to be scored again; those that need the same replay are given up together
     */
    Optional<byte[]> poll(Definition definition, long step, Collection<Long> waiting) {
        if (job == null && wallClock.getAsLong() >= nextTryMillis) {
            Optional<byte[]> kept = scored.find(step);
            if (kept.isPresent() || !scored.covers(step)) {
                tries = 0;
                return kept;
            }
            job = background.isFull() ? null : start(definition, step);
        }
        Job finished = job;
        if (finished == null || !finished.result.isDone()) {
            return Optional.empty();
        }
        job = null;
        try {
            Made made = finished.result.join();
            tries = 0;
            reportDiffering(definition, scored.adopt(made.refill));
            return Optional.of(made.wanted);
        } catch (CompletionException e) {
            if (e.getCause() instanceof UnreadableStateException || ++tries == MAX_TRIES) {
                tries = 0;
                giveUp(definition, step, finished.lastStep, waiting, e.getCause());
            } else {
                LOG.warn("In {}, a replay for late values failed; trying again in a minute", shard, e.getCause());
                nextTryMillis = wallClock.getAsLong() + RETRY_MILLIS;
            }
            return Optional.empty();
        }
    }

    private Job start(Definition definition, long step) {
        long lastStep = store.lastReplayedWith(step);
        AtomicBoolean isWanted = new AtomicBoolean(true);
        try {
            SavedEngine saved = store.readLeadingTo(step)
                    .orElseThrow(() -> new UnreadableStateException("no snapshot that is kept leads to them"));
            ScoredForecasts.Refill refill = scored.refill(saved.checkpoint().step(), lastStep);
            return new Job(
                    lastStep,
                    isWanted,
                    background.run(saved.size(), () -> replay(saved, definition, step, refill, isWanted)));
        } catch (UnreadableStateException e) {
            return new Job(lastStep, isWanted, CompletableFuture.failedFuture(e));
        }
    }

    private Made replay(
            SavedEngine saved,
            Definition definition,
            long step,
            ScoredForecasts.Refill refill,
            AtomicBoolean isWanted) {
        AtomicReference<byte[]> wanted = new AtomicReference<>();
        saved.rebuild(models, definition, outcomes -> {
                    if (!isWanted.get()) {
                        return false;
                    }
                    refill.offer(outcomes);
                    if (outcomes.step() == step) {
                        wanted.set(outcomes.dueToBytes());
                    }
                    return true;
                })
                .engine()
                .close();
        byte[] forecasts = wanted.get();
        if (forecasts == null) {
            throw new UnreadableStateException("a frame that they need is damaged");
        }
        return new Made(forecasts, refill);
    }

    private void reportDiffering(Definition definition, List<Long> differing) {
        if (!differing.isEmpty()) {
            inexact.increment(differing.size());
            LOG.warn(
                    "In {}, the forecasts of {} steps from {} were lost with the state directory, and differ now that they"
                            + " have been made again; late values of those steps are scored on the new ones",
                    shard,
                    differing.size(),
                    definition.panel().grid().format(differing.get(0)));
        }
    }

    private void giveUp(
            Definition definition, long first, long last, Collection<Long> waiting, @Nullable Throwable cause) {
        List<Long> lost = waiting.stream()
                .distinct()
                .filter(step -> step >= first && step <= last)
                .filter(step -> scored.covers(step) && scored.find(step).isEmpty())
                .toList();
        if (!lost.isEmpty()) {
            lost.forEach(scored::remove);
            inexact.increment(lost.size());
            LOG.warn(
                    "In {}, {} amended steps from {} keep their earlier scores, because their forecasts were lost with the"
                            + " state directory and cannot be made again: {}",
                    shard,
                    lost.size(),
                    definition.panel().grid().format(lost.get(0)),
                    String.valueOf(cause));
        }
    }

    /** Stops a replay, whose files may belong to another task by the time that it would end. */
    void close() {
        if (job != null) {
            job.isWanted.set(false);
            job = null;
        }
    }
}
