package faircast.fairness.windows;

import faircast.fairness.AuditSettings;
import faircast.fairness.AuditStore;
import faircast.fairness.scores.StepScores;
import faircast.fairness.scores.Totals;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The scores of the steps that open windows cover, each written once as it comes.
 *
 * <p>The steps between two reports make a pane, whose sums are stored the first time that a window needs them, so that
 * a report reads a few panes and not all its steps. Sums are always taken in the order of step and shard, so no figure
 * depends on the order of arrival.
 */
final class ScoreLog {
    private static final StepKeys SCORES = new StepKeys("scores/");
    private static final StepKeys PANES = new StepKeys("panes/");
    private static final StepKeys LATE = new StepKeys("late/");

    private final AuditStore store;
    private final AuditSettings settings;

    ScoreLog(AuditStore store, AuditSettings settings) {
        this.store = store;
        this.settings = settings;
    }

    void append(StepScores scores) {
        put(SCORES.of(scores.step()), scores);
    }

    /**
     * Defers late or amended scores until the audit has passed the step at which their shard stood when it sent them. A
     * shard that runs ahead in a backlog then amends the same windows as it would have in real time.
     */
    void defer(StepScores scores, long sentAfterStep) {
        put(LATE.of(sentAfterStep) + StepKeys.digits(scores.step()), scores);
    }

    /** Applies the scores that were deferred before a step, and passes each to {@code applied}. */
    void amendBefore(long step, Consumer<StepScores> applied) {
        for (String key : store.keys(LATE.of(Long.MIN_VALUE), LATE.of(step))) {
            StepScores scores = read(key);
            store.delete(key);
            append(scores);
            store.keys(PANES.of(scores.step()), PANES.of(scores.step() + settings.every()))
                    .forEach(store::delete);
            applied.accept(scores);
        }
    }

    /** The first step with scores from one step to another, both included. */
    Optional<Long> firstStep(long from, long to) {
        return store.keys(SCORES.of(from), SCORES.of(to + 1), 1).stream()
                .findFirst()
                .map(SCORES::stepOf);
    }

    List<StepScores> scoresOf(long step) {
        return store.keys(SCORES.of(step), SCORES.of(step + 1)).stream()
                .map(this::read)
                .toList();
    }

    /** The sums of the window that ends at a step. */
    Totals window(long lastStep) {
        int panes = settings.every() == 1 ? 0 : settings.window() / settings.every();
        long beforePanes = lastStep - (long) panes * settings.every();
        Totals totals = sum(lastStep - settings.window() + 1, beforePanes);
        for (int pane = 1; pane <= panes; pane++) {
            totals.add(pane(beforePanes + (long) pane * settings.every()));
        }
        return totals;
    }

    void forgetBefore(long step) {
        for (StepKeys keys : List.of(SCORES, PANES)) {
            store.keys(keys.of(Long.MIN_VALUE), keys.of(step)).forEach(store::delete);
        }
    }

    /** Drops the stored sums, which is needed when panes change their length. */
    void forgetPanes() {
        store.keysUnder(PANES.prefix()).forEach(store::delete);
    }

    private Totals pane(long lastStep) {
        return store.get(PANES.of(lastStep)).map(Totals::fromBytes).orElseGet(() -> {
            Totals totals = sum(lastStep - settings.every() + 1, lastStep);
            store.put(PANES.of(lastStep), totals.toBytes());
            return totals;
        });
    }

    private Totals sum(long from, long to) {
        Totals totals = new Totals();
        if (from <= to) {
            store.keys(SCORES.of(from), SCORES.of(to + 1)).forEach(key -> totals.add(read(key)));
        }
        return totals;
    }

    /** A step's first part replaces all the parts that the shard gave for it before. */
    private void put(String stepKey, StepScores scores) {
        String shardKey = stepKey + scores.shard().length() + ":" + scores.shard() + "/";
        if (scores.part().index() == 0) {
            store.keysUnder(shardKey).forEach(store::delete);
        }
        store.put(shardKey + StepKeys.digits(scores.part().index()), scores.toBytes());
    }

    private StepScores read(String key) {
        return StepScores.fromBytes(store.get(key).orElseThrow());
    }
}
