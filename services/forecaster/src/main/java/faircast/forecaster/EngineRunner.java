package faircast.forecaster;

import faircast.core.engine.Amended;
import faircast.core.engine.Engine;
import faircast.core.engine.Stepped;
import faircast.core.history.Frame;
import faircast.core.model.Forecast;
import faircast.forecaster.store.Attachments;
import faircast.forecaster.store.StepValues;
import faircast.forecaster.store.StorePath;
import faircast.kafka.audit.PublishedScores.Issue;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs a shard's engine: sends what it gives, and stores what it takes to rebuild it. */
final class EngineRunner {
    private static final Logger LOG = LoggerFactory.getLogger(EngineRunner.class);
    private static final long SNAPSHOT_NANOS_PER_SERIES = 100_000;

    private final String shard;
    private final TaskContext station;
    private final StoredFrames frames;
    /** The forecasts that each recent step was scored on, for scoring it again if it is amended. */
    private final StepValues dues;

    private final EngineStore store;
    private final Recovery recovery;
    private final ModelSwitch modelSwitch;
    private Definition definition;
    private @Nullable Engine engine;
    private boolean isSnapshotDue;
    private List<String> lastFailures = List.of();

    EngineRunner(String shard, StorePath shelf, Attachments attachments, Definition definition, TaskContext station) {
        this.shard = shard;
        this.station = station;
        this.definition = definition;
        this.frames = new StoredFrames(definition.id(), shard, shelf, station.outputs());
        this.dues = new StepValues(shelf.at("dues"));
        this.store = new EngineStore(shard, shelf, attachments, frames, definition);
        this.recovery = new Recovery(definition.id().name() + "/" + shard, store, station);
        this.modelSwitch = new ModelSwitch(station.shared(), store);
        if (frames.isEmpty() && store.isUnder(definition) && store.modelKey().equals(Checkpoint.NO_MODEL)) {
            engine = Engine.start(
                    definition.panel(), definition.catalog(), station.shared().models());
        }
    }

    boolean isRunning() {
        return engine != null;
    }

    /** Brings the engine up to the panel's present settings and model, and returns whether it is running. */
    boolean prepare(Definition current) {
        definition = current;
        if (engine == null) {
            recovery.poll().ifPresent(rebuilt -> {
                engine = rebuilt.engine();
                isSnapshotDue = store.stepped(rebuilt.replayed(), rebuilt.engine());
            });
        }
        if (engine != null && !store.isUnder(current)) {
            attempt(running -> {
                        running.reconfigure(current.panel(), current.catalog());
                        return running;
                    })
                    .ifPresent(running -> store.saveReconfigured(running, current));
        }
        if (engine != null) {
            modelSwitch.follow(current, engine);
        }
        return engine != null;
    }

    void step(Frame frame) {
        frames.put(frame);
        List<String> seriesBefore = Objects.requireNonNull(engine).history().series();
        attempt(running -> running.step(frame)).ifPresent(this::send);
        removeForgotten(seriesBefore);
        if (engine != null && store.stepped(1, engine)) {
            putOffSnapshot(engine);
        }
    }

    private void send(Stepped stepped) {
        long step = stepped.outcomes().step();
        sendForecasts(stepped.forecasts());
        station.outputs().scores(definition, shard, stepped.outcomes(), Issue.FIRST);
        dues.put(step, stepped.outcomes().dueToBytes());
        dues.removeBefore(step - definition.stepsAudited() + 1);
        station.shared().meters().failures.increment(stepped.failures().size());
        if (!stepped.failures().equals(lastFailures)) {
            lastFailures = stepped.failures();
            lastFailures.forEach(failure ->
                    LOG.warn("In {}, {}; others stand in", definition.id().name(), failure));
        }
    }

    void amend(List<Frame> amendments) {
        List<String> seriesBefore = Objects.requireNonNull(engine).history().series();
        Amended amended = attempt(running -> running.amend(amendments)).orElse(null);
        Engine running = engine;
        if (amended == null || running == null) {
            amendments.forEach(amendment -> frames.amend(amendment, definition.panel()));
            return;
        }
        amended.frames().forEach(frames::put);
        for (long step : amended.steps()) {
            dues.find(step)
                    .ifPresent(due ->
                            station.outputs().scores(definition, shard, running.outcomes(step, due), Issue.AMENDED));
        }
        sendForecasts(amended.forecasts());
        removeForgotten(seriesBefore);
        if (!amended.frames().isEmpty() || !running.history().series().equals(seriesBefore)) {
            putOffSnapshot(running);
        }
    }

    private void sendForecasts(List<Forecast> forecasts) {
        station.outputs()
                .forecasts(
                        definition,
                        forecasts.stream()
                                .filter(forecast -> !definition.hasLeft(forecast.series(), shard))
                                .toList());
    }

    /** Compaction would otherwise keep a forecast of every id that was ever seen. */
    private void removeForgotten(List<String> seriesBefore) {
        List<String> series = engine == null ? seriesBefore : engine.history().series();
        if (!series.equals(seriesBefore)) {
            Set<String> known = Set.copyOf(series);
            seriesBefore.stream()
                    .filter(id -> !known.contains(id) && !definition.hasLeft(id, shard))
                    .forEach(id -> station.outputs().removeForecast(definition.id(), id));
        }
    }

    /** However many reasons a transaction gives for a snapshot, one at its end is enough. */
    private void putOffSnapshot(Engine running) {
        if (!isSnapshotDue) {
            isSnapshotDue = true;
            station.budget()
                    .charge(SNAPSHOT_NANOS_PER_SERIES * running.history().seriesCount());
        }
    }

    /** The engine outlives a model's failure by itself. If it fails too, that must stop no other shard. */
    private <T> Optional<T> attempt(Function<Engine, T> work) {
        Engine running = Objects.requireNonNull(engine);
        try {
            return Optional.of(work.apply(running));
        } catch (RuntimeException e) {
            LOG.error(
                    "The engine of {}/{} failed, and will learn again from its frames",
                    definition.id().name(),
                    shard,
                    e);
            station.shared().meters().failures.increment();
            close();
            store.discardSnapshot();
            return Optional.empty();
        }
    }

    void write() {
        if (isSnapshotDue && engine != null) {
            store.save(engine);
        }
        isSnapshotDue = false;
    }

    List<String> attachmentKeys() {
        return store.attachmentKeys();
    }

    void close() {
        modelSwitch.close();
        recovery.close();
        if (engine != null) {
            engine.close();
            engine = null;
        }
    }
}
