package faircast.forecaster.shard;

import faircast.core.engine.Amended;
import faircast.core.engine.Engine;
import faircast.core.engine.Stepped;
import faircast.core.history.Frame;
import faircast.core.history.History;
import faircast.core.history.KeptHistory;
import faircast.core.intake.ClosedStep;
import faircast.core.model.Forecast;
import faircast.forecaster.panels.Definition;
import faircast.forecaster.runtime.Meters;
import io.micrometer.core.instrument.Counter;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs a shard's {@link Engine}: stores each frame, steps the engine, publishes its forecasts, and has it scored. */
final class EngineRunner {
    private static final Logger LOG = LoggerFactory.getLogger(EngineRunner.class);

    private final ShardId shard;
    private final StoredFrames frames;
    private final EngineStore store;
    private final Recovery recovery;
    private final ModelSwitch modelSwitch;
    private final Scoring scoring;
    private final ForecastPublisher publisher;
    private final Withholding withholding;
    private final ArchiveWriter archive;
    private final Outbox outbox;
    private final Counter failures;
    private @Nullable Running running;
    private boolean isStatusStale;
    private List<String> lastFailures = List.of();
    private List<String> lastLacking = List.of();

    /** An engine, and the version of the panel that it has been brought up to. */
    private record Running(Engine engine, Definition definition) {}

    EngineRunner(
            ShardId shard,
            StoredFrames frames,
            EngineStore store,
            Recovery recovery,
            ModelSwitch modelSwitch,
            Scoring scoring,
            ForecastPublisher publisher,
            Withholding withholding,
            ArchiveWriter archive,
            Outbox outbox,
            Meters meters) {
        this.shard = shard;
        this.frames = frames;
        this.store = store;
        this.recovery = recovery;
        this.modelSwitch = modelSwitch;
        this.scoring = scoring;
        this.publisher = publisher;
        this.withholding = withholding;
        this.archive = archive;
        this.outbox = outbox;
        this.failures = meters.failures;
    }

    boolean isRunning() {
        return running != null;
    }

    /** Whether the engine may be given a step or a change. */
    boolean isReady() {
        return isRunning() && !scoring.isWaiting();
    }

    /** Brings the engine up to the panel's present settings and models, and returns whether it is ready. */
    boolean prepare(Definition definition) {
        Engine engine = running != null ? running.engine : recover(definition).orElse(null);
        if (engine == null) {
            return false;
        }
        running = new Running(engine, definition);
        if (!scoring.catchUp(definition, engine)) {
            return false;
        }
        return store.isUnder(definition) ? followModels(engine, definition) : reconfigure(engine, definition);
    }

    private boolean followModels(Engine engine, Definition definition) {
        Set<String> modelKeys = modelSwitch.follow(definition, engine);
        return store.hasModels(modelKeys) || reissueAndSave(engine, definition, modelKeys, engine::reissueChanged);
    }

    private boolean reconfigure(Engine engine, Definition definition) {
        outbox.flush();
        ForecastKeys before = ForecastKeys.of(engine);
        // The auditor keeps no forecasts, so it needs them again to judge them by a new rule.
        boolean hasNewThresholds =
                definition.hasThresholdsBeyond(engine.history().panel());
        long held = engine.oldestHeld();
        if (attempt(() -> reconfigured(engine, definition)).isEmpty()) {
            return false;
        }
        if (engine.oldestHeld() < held) {
            store.retireFramesBefore(held, engine);
        }
        publisher.removeGone(definition, before, ForecastKeys.of(engine));
        Set<String> modelKeys = modelSwitch.follow(definition, engine);
        return reissueAndSave(
                engine, definition, modelKeys, hasNewThresholds ? engine::reissueAll : engine::reissueChanged);
    }

    /** The next step may be a week away, and whoever made a change expects to see it now. */
    private boolean reissueAndSave(
            Engine engine, Definition definition, Set<String> modelKeys, Supplier<List<Forecast>> reissue) {
        attempt(reissue).ifPresent(forecasts -> {
            publish(definition, engine, forecasts);
            isStatusStale |= !forecasts.isEmpty();
            store.saveChanged(engine, definition, modelKeys);
        });
        return isRunning();
    }

    private Optional<Engine> recover(Definition definition) {
        return recovery.poll(definition).map(rebuilt -> {
            modelSwitch.startWith(rebuilt.modelKeys());
            return rebuilt.engine();
        });
    }

    private static Engine reconfigured(Engine engine, Definition definition) {
        engine.reconfigure(definition.panel(), definition.catalog());
        return engine;
    }

    /** Runs a step that has just closed. */
    void step(ClosedStep closed) {
        Engine engine = Objects.requireNonNull(running).engine;
        Definition definition = running.definition;
        Frame frame = closed.frame();
        engine.knowAhead(closed.ahead());
        Frame record = engine.recordOf(frame);
        ForecastKeys before = ForecastKeys.of(engine);
        Supplier<Stepped> result = outbox.flushDuring(frame.series().size(), () -> engine.step(frame));
        frames.put(record);
        store.stepping(closed, definition.panel());
        withholding.follow(definition.publishing(), frame.step());
        attempt(result).ifPresent(stepped -> {
            ForecastPublisher.Issue issue = encode(definition, engine, stepped.forecasts());
            ForecastKeys after = ForecastKeys.of(engine);
            outbox.put(() -> {
                publisher.send(issue);
                archive.add(definition.archive(), frame.step(), issue.forecasts());
                scoring.score(definition, stepped.outcomes());
                publisher.removeGone(definition, before, after);
            });
            report(stepped.failures());
            reportLacking(engine.history());
            store.count(1, 0, engine);
            isStatusStale = true;
        });
    }

    private ForecastPublisher.Issue encode(Definition definition, Engine engine, List<Forecast> forecasts) {
        return withholding.isOn() ? ForecastPublisher.Issue.NONE : publisher.encode(definition, engine, forecasts);
    }

    /** Sends forecasts that were issued again, which follow their step's. */
    private void publish(Definition definition, Engine engine, List<Forecast> forecasts) {
        outbox.flush();
        publisher.send(encode(definition, engine, forecasts));
    }

    /** Issues the newest origin's forecasts, if they were held back and no later step has come. */
    void publishWithheld() {
        if (withholding.isOverdue()) {
            withholding.end();
            reissue(Change.of(Change.Kind.REISSUE, Objects.requireNonNull(running).engine, List.of()));
        }
    }

    /** Takes known-ahead covariates that came between two steps, and issues again the forecasts that they change. */
    void reviseAhead(List<Frame> ahead) {
        Engine engine = Objects.requireNonNull(running).engine;
        if (engine.knowAhead(ahead)) {
            reissue(Change.of(Change.Kind.AHEAD, engine, ahead));
        }
    }

    private void reissue(Change change) {
        Engine engine = Objects.requireNonNull(running).engine;
        Definition definition = running.definition;
        attempt(() -> change.applyTo(engine)).ifPresent(reissued -> {
            publish(definition, engine, reissued.forecasts());
            store.changed(change, List.of(), engine);
        });
    }

    /** Applies late and revised readings of closed steps. */
    void amend(List<Frame> amendments) {
        amend(Change.Kind.READINGS, amendments, (history, late) -> history.amend(late, position -> {}));
    }

    /** Applies known-ahead covariates that came for closed steps. */
    void amendCovariates(List<Frame> amendments) {
        amend(Change.Kind.COVARIATES, amendments, KeptHistory::amendCovariates);
    }

    private void amend(
            Change.Kind kind,
            List<Frame> amendments,
            BiFunction<KeptHistory, List<Frame>, KeptHistory.Changes> inFrames) {
        Engine engine = Objects.requireNonNull(running).engine;
        Definition definition = running.definition;
        outbox.flush();
        ForecastKeys before = ForecastKeys.of(engine);
        Change change = Change.of(kind, engine, amendments);
        Amended amended = attempt(() -> change.applyTo(engine)).orElse(null);
        if (amended == null) {
            amendments.forEach(amendment -> frames.amend(amendment, definition.panel(), inFrames));
            return;
        }
        if (!amended.frames().isEmpty() || !engine.history().series().equals(before.series())) {
            store.changed(change, amended.frames(), engine);
        }
        scoring.scoreAgain(definition, engine, amended.steps());
        publish(definition, engine, amended.forecasts());
        isStatusStale |= !amended.steps().isEmpty();
        publisher.removeGone(definition, before, ForecastKeys.of(engine));
    }

    private void report(List<String> modelFailures) {
        failures.increment(modelFailures.size());
        if (!modelFailures.equals(lastFailures)) {
            lastFailures = modelFailures;
            modelFailures.forEach(failure -> LOG.warn("In {}, {}; the others forecast without it", shard, failure));
        }
    }

    private void reportLacking(History history) {
        List<String> lacking = history.panel().knownAhead().stream()
                .filter(name -> Arrays.stream(history.covariate(name, history.origin() + 1))
                        .allMatch(Double::isNaN))
                .toList();
        if (!lacking.isEmpty() && !lacking.equals(lastLacking)) {
            LOG.warn(
                    "In {}, the known-ahead covariates {} have no values yet for {}, which is forecast without them",
                    shard,
                    lacking,
                    history.panel().grid().format(history.origin() + 1));
        }
        lastLacking = lacking;
    }

    /** The engine survives a model's failure by itself. If the engine fails too, that must stop no other shard. */
    private <T> Optional<T> attempt(Supplier<T> work) {
        try {
            return Optional.of(work.get());
        } catch (RuntimeException e) {
            LOG.error("The engine of {} failed, and will learn again from its frames", shard, e);
            failures.increment();
            close();
            store.discardSnapshots();
            return Optional.empty();
        }
    }

    /** Does what is needed once in a transaction, however many steps it had. */
    void write() {
        if (running != null) {
            store.saveIfRequested(running.engine, running.definition);
            if (isStatusStale) {
                publisher.publishStatus(running.engine);
            }
        }
        isStatusStale = false;
    }

    List<String> attachmentKeys() {
        return store.attachmentKeys();
    }

    void close() {
        modelSwitch.close();
        recovery.close();
        scoring.close();
        if (running != null) {
            running.engine.close();
            running = null;
        }
        isStatusStale = false;
    }
}
