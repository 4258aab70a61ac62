package faircast.trainer;

import faircast.core.Progress;
import faircast.core.model.Models;
import faircast.core.settings.Settings;
import faircast.core.training.Coach;
import faircast.core.training.Decision;
import faircast.core.training.Decision.Trigger;
import faircast.core.training.Decision.Verdict;
import faircast.core.training.Round;
import faircast.kafka.models.ModelVersions;
import faircast.kafka.models.PublishedModels;
import faircast.kafka.panels.DefinedPanel;
import faircast.kafka.panels.Panels;
import faircast.kafka.service.ServiceContext;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs one panel's round and records it. The decision, the file and the choice are one transaction. */
final class RoundRunner {
    private static final Logger LOG = LoggerFactory.getLogger(RoundRunner.class);

    private final Models models;
    private final Panels panels;
    private final PublishedModels published;
    private final MeterRegistry meters;
    private final BooleanSupplier stopping;

    RoundRunner(Models models, ServiceContext context, PublishedModels published, BooleanSupplier stopping) {
        this.models = models;
        this.panels = context.panels();
        this.meters = context.meters();
        this.published = published;
        this.stopping = stopping;
    }

    /** Does what the panel is due, if it still is. */
    void run(DefinedPanel defined, PanelHistory past) {
        ModelVersions shelf = published.shelf(defined.id());
        Optional<Trigger> trigger = TrainingPlan.due(defined, shelf, past);
        if (trigger.isEmpty()) {
            return;
        }
        long newest = past.extent(defined.panel()).orElseThrow().newestStep();
        String model = models.trainedFor(defined.panel()).orElseThrow().name();
        if (trigger.get() == Trigger.REQUEST) {
            record(defined, shelf, new Round(TrainingPlan.usersChoice(shelf, model, newest), Optional.empty()));
            return;
        }
        LOG.info(
                "{}: fitting {} on the data up to {}",
                defined.id().name(),
                model,
                defined.panel().grid().format(newest));
        Round round;
        try {
            round = new Coach(models)
                    .train(
                            past.histories(defined),
                            shelf.serving(),
                            shelf.nextVersion(),
                            trigger.get(),
                            watch(defined));
        } catch (CancellationException e) {
            return;
        } catch (RuntimeException | LinkageError | OutOfMemoryError | StackOverflowError e) {
            // Recorded like any refusal, so that it is tried again on schedule and not at once.
            LOG.debug("The fit of {} failed", defined.id().name(), e);
            Decision failed = new Decision(
                    newest,
                    model,
                    shelf.nextVersion(),
                    trigger.get(),
                    Verdict.SKIPPED,
                    "the fit failed: " + e,
                    Optional.empty());
            round = new Round(failed, Optional.empty());
        }
        record(defined, shelf, round);
    }

    private void record(DefinedPanel defined, ModelVersions judgedAgainst, Round round) {
        panels.catchUp();
        if (isGone(defined)) {
            return;
        }
        Decision decision = round.decision();
        AtomicBoolean recorded = new AtomicBoolean();
        published.edit(defined.id(), edit -> {
            // A user, or another trainer, has chosen a model since this round began.
            if (!edit.before().choice().equals(judgedAgainst.choice())
                    || edit.before().lastDecision() != judgedAgainst.lastDecision()) {
                return;
            }
            edit.record(decision, defined.version());
            round.model().ifPresent(file -> edit.publish(file, ModelVersions.Chooser.TRAINER));
            recorded.set(true);
        });
        if (recorded.get()) {
            String verdict = Settings.word(decision.verdict());
            meters.counter("faircast.trainer.rounds", "verdict", verdict).increment();
            LOG.info(
                    "{}: {} version {} {}: {}",
                    defined.id().name(),
                    decision.model(),
                    decision.version(),
                    verdict,
                    decision.reason());
        }
    }

    private boolean isGone(DefinedPanel defined) {
        return panels.find(defined.id().name())
                .filter(now -> now.id().equals(defined.id()))
                .isEmpty();
    }

    /** A fit reports its progress often, which is the chance to give it up. */
    private Progress watch(DefinedPanel defined) {
        return new Progress() {
            @Override
            public void at(String task, long done, long total) {
                if (stopping.getAsBoolean() || isGone(defined)) {
                    throw new CancellationException();
                }
            }

            @Override
            public void note(String line) {
                LOG.debug("{}: {}", defined.id().name(), line);
            }
        };
    }
}
