package faircast.trainer;

import faircast.core.Progress;
import faircast.core.model.ModelType;
import faircast.core.model.Models;
import faircast.core.settings.Settings;
import faircast.core.training.Coach;
import faircast.core.training.Decision;
import faircast.core.training.Decision.Trigger;
import faircast.core.training.Decision.Verdict;
import faircast.core.training.Round;
import faircast.core.training.TrainingSample;
import faircast.kafka.models.ModelId;
import faircast.kafka.models.ModelVersions;
import faircast.kafka.models.PublishedModels;
import faircast.kafka.panels.DefinedPanel;
import faircast.kafka.panels.Panels;
import faircast.kafka.service.ServiceContext;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs a panel's rounds of training and records them. A round's decision, file and choice are one transaction. */
final class RoundRunner {
    private static final Logger LOG = LoggerFactory.getLogger(RoundRunner.class);

    private final Models models;
    private final Panels panels;
    private final PublishedModels published;
    private final TrainingData data;
    private final MeterRegistry meters;
    private final BooleanSupplier stopping;

    /** A model that needs a round, and its versions when that was found. */
    private record Due(ModelType.Trained type, ModelVersions versions, Trigger trigger) {}

    RoundRunner(
            Models models,
            ServiceContext context,
            PublishedModels published,
            TrainingData data,
            BooleanSupplier stopping) {
        this.models = models;
        this.panels = context.panels();
        this.meters = context.meters();
        this.published = published;
        this.data = data;
        this.stopping = stopping;
    }

    /** Whether any of the panel's trained models needs a round. */
    boolean isDue(DefinedPanel defined, PanelHistory history) {
        return !dueRounds(defined, history).isEmpty();
    }

    /** Runs a round for each of the panel's trained models that still needs one. */
    void run(DefinedPanel defined, PanelHistory history) {
        List<Due> due = dueRounds(defined, history);
        if (due.isEmpty()) {
            return;
        }
        long newest = history.extent(defined.panel()).orElseThrow().newestStep();
        try {
            for (Due round : due) {
                record(
                        defined,
                        round,
                        round.trigger == Trigger.REQUEST
                                ? usersChoice(round, newest)
                                : fit(defined, round, history, newest));
            }
        } catch (CancellationException e) {
            LOG.debug("The rounds of {} were given up", defined.id().name());
        }
    }

    private List<Due> dueRounds(DefinedPanel defined, PanelHistory history) {
        List<Due> due = new ArrayList<>();
        for (ModelType.Trained type : models.allTrainedFor(defined.panel())) {
            ModelVersions versions = published.versions(ModelId.of(defined, type.name()));
            TrainingPlan.due(defined, type, versions, history)
                    .ifPresent(trigger -> due.add(new Due(type, versions, trigger)));
        }
        return due;
    }

    private static Round usersChoice(Due due, long newest) {
        return new Round(TrainingPlan.usersChoice(due.versions, due.type.name(), newest), Optional.empty());
    }

    private Round fit(DefinedPanel defined, Due due, PanelHistory history, long newest) {
        String name = due.type.name();
        int version = due.versions.nextVersion();
        LOG.info(
                "{}: fitting {} on the data up to {}",
                defined.id().name(),
                name,
                defined.panel().grid().format(newest));
        try {
            BorrowedHistory borrowed = BorrowedHistory.of(defined, panels, data);
            borrowed.shortfalls()
                    .forEach(shortfall -> LOG.warn("{}: {}", defined.id().name(), shortfall));
            TrainingSample sample = history.sample(defined).sample();
            Round round = new Coach(models)
                    .train(
                            due.type,
                            borrowed.lendTo(sample.shards()),
                            due.versions.serving(name),
                            version,
                            due.trigger,
                            cancellable(defined));
            return asOf(newest, borrowed.explain(sample.explain(round)));
        } catch (CancellationException e) {
            throw e;
        } catch (Exception | LinkageError | AssertionError | OutOfMemoryError | StackOverflowError e) {
            // Recorded like any refusal, so that it is tried again on schedule and not at once.
            LOG.debug("The fit of {} failed", defined.id().name(), e);
            Decision failed = new Decision(
                    newest, name, version, due.trigger, Verdict.SKIPPED, "the fit failed: " + e, Optional.empty());
            return new Round(failed, Optional.empty());
        }
    }

    /** A sample's shards may be behind the others, and the round would then be due again at once. */
    private static Round asOf(long newest, Round round) {
        Decision own = round.decision();
        return new Round(
                new Decision(
                        Math.max(newest, own.step()),
                        own.model(),
                        own.version(),
                        own.trigger(),
                        own.verdict(),
                        own.reason(),
                        own.trial()),
                round.model());
    }

    private void record(DefinedPanel defined, Due due, Round round) {
        panels.catchUp();
        if (isGone(defined)) {
            return;
        }
        Decision decision = round.decision();
        AtomicBoolean recorded = new AtomicBoolean();
        published.edit(ModelId.of(defined, due.type.name()), edit -> {
            // A user, or another trainer, has chosen a model since this round began.
            if (!edit.before().choice().equals(due.versions.choice())
                    || edit.before().lastDecision() != due.versions.lastDecision()) {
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
    private Progress cancellable(DefinedPanel defined) {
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
