package faircast.forecaster.shard;

import faircast.core.engine.Outcomes;
import faircast.core.model.Models;
import faircast.forecaster.panels.Definition;
import faircast.forecaster.runtime.BackgroundJobs;
import faircast.forecaster.runtime.Meters;
import io.micrometer.core.instrument.Counter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Makes lost {@link ScoredForecasts} again, by running a second engine from an older snapshot in the background. They
 * come out the same, unless that snapshot is damaged, or this release or processor computes differently.
 */
final class ForecastReplay {
    private static final Logger LOG = LoggerFactory.getLogger(ForecastReplay.class);

    /** One replay keeps the steps around the wanted one too, up to this much, since they are likely to be next. */
    private static final long MAX_BYTES = 32L << 20;

    private final ShardId shard;
    private final ScoredForecasts scored;
    private final EngineStore store;
    private final Models models;
    private final BackgroundJobs background;
    private final Counter inexact;
    private @Nullable CompletableFuture<Map<Long, byte[]>> job;

    ForecastReplay(
            ShardId shard,
            ScoredForecasts scored,
            EngineStore store,
            Models models,
            BackgroundJobs background,
            Meters meters) {
        this.shard = shard;
        this.scored = scored;
        this.store = store;
        this.models = models;
        this.background = background;
        this.inexact = meters.inexactReplays;
    }

    /**
     * Starts the work if it can, and gives a step's forecasts once. Ask for the same step until then, or until it is no
     * longer {@linkplain ScoredForecasts#covers covered}, which means that they cannot be made.
     */
    Optional<byte[]> poll(Definition definition, long step) {
        if (job == null && scored.covers(step) && !background.isFull()) {
            job = start(definition, step);
        }
        CompletableFuture<Map<Long, byte[]>> finished = job;
        if (finished == null || !finished.isDone()) {
            return Optional.empty();
        }
        job = null;
        try {
            Map<Long, byte[]> made = finished.join();
            if (made.containsKey(step)) {
                keep(definition, made);
                return Optional.of(made.get(step));
            }
            giveUp(definition, step, "no snapshot leads to them");
        } catch (CompletionException e) {
            giveUp(definition, step, String.valueOf(e.getCause()));
        }
        return Optional.empty();
    }

    private CompletableFuture<Map<Long, byte[]>> start(Definition definition, long step) {
        return store.readLeadingTo(step)
                .map(saved -> background.run(saved.size() + MAX_BYTES, () -> around(step, saved, definition)))
                .orElseGet(() -> CompletableFuture.completedFuture(Map.of()));
    }

    private Map<Long, byte[]> around(long wanted, SavedEngine saved, Definition definition) {
        NavigableMap<Long, byte[]> made = new TreeMap<>();
        Predicate<Outcomes> keep = outcomes -> {
            if (outcomes.step() <= saved.checkpoint().step()) {
                return true;
            }
            byte[] forecasts = outcomes.dueToBytes();
            made.put(outcomes.step(), forecasts);
            long room = Math.max(1, MAX_BYTES / forecasts.length);
            while (made.size() > room && made.firstKey() < wanted) {
                made.pollFirstEntry();
            }
            return made.size() < room || made.firstKey() < wanted;
        };
        saved.rebuild(models, definition, keep).engine().close();
        return made;
    }

    private void keep(Definition definition, Map<Long, byte[]> made) {
        List<Long> lost = made.keySet().stream()
                .filter(step -> scored.covers(step) && scored.find(step).isEmpty())
                .toList();
        List<Long> differing = new ArrayList<>();
        for (long step : lost) {
            byte[] forecasts = Objects.requireNonNull(made.get(step));
            if (!scored.areOf(step, forecasts)) {
                differing.add(step);
            }
            scored.put(step, forecasts, Long.MIN_VALUE);
        }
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

    private void giveUp(Definition definition, long step, String reason) {
        scored.remove(step);
        inexact.increment();
        LOG.warn(
                "In {}, {} was amended and keeps its earlier scores, because its forecasts cannot be made again: {}",
                shard,
                definition.panel().grid().format(step),
                reason);
    }

    void close() {
        job = null;
    }
}
