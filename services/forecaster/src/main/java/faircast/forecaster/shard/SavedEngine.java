package faircast.forecaster.shard;

import faircast.core.InputException;
import faircast.core.ahead.AheadCursor;
import faircast.core.engine.Engine;
import faircast.core.history.Frame;
import faircast.core.intake.ClosedStep;
import faircast.core.model.ModelFile;
import faircast.core.model.Models;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.core.state.NewerFormatException;
import faircast.core.state.UnreadableStateException;
import faircast.forecaster.panels.Definition;
import faircast.kafka.wire.FrameCodec;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * All that a shard's engine is rebuilt from, read out of the store so that another thread can do it.
 *
 * @param definition absent if it is damaged
 * @param modelFiles by their attachments' keys
 * @param snapshot absent to learn everything from the frames
 * @param snapshotStep the newest step that the snapshot had seen
 * @param journal the entries of the {@link StepJournal}
 * @param damage what was found to be damaged while this was read
 */
record SavedEngine(
        Optional<byte[]> definition,
        Map<String, byte[]> modelFiles,
        Optional<byte[]> snapshot,
        long snapshotStep,
        List<byte[]> frames,
        List<byte[]> journal,
        List<String> damage) {
    private static final Logger LOG = LoggerFactory.getLogger(SavedEngine.class);

    /**
     * The engine as it was.
     *
     * @param modelKeys the attachment of each trained model that it has, by the model's name
     * @param replayed how many steps it has taken since the snapshot
     * @param damage what it had to do without; empty if it is exactly as it was
     */
    record Rebuilt(Engine engine, Map<String, String> modelKeys, int replayed, List<String> damage) {}

    long size() {
        return snapshot.map(bytes -> bytes.length).orElse(0)
                + Stream.concat(frames.stream(), journal.stream())
                        .mapToLong(bytes -> bytes.length)
                        .sum();
    }

    /**
     * Restores the snapshot and steps through the frames since, whose forecasts have already been sent. If the snapshot
     * is damaged, it steps a new engine through all the frames.
     */
    Rebuilt rebuild(Models models, Definition current) {
        List<String> found = new ArrayList<>(damage);
        List<Frame> all = decodedFrames(found);
        Optional<Definition.Stored> stored = storedDefinition(models, current.panel(), found);
        Definition.Stored settings = stored.orElseGet(() -> new Definition.Stored(current.panel(), current.catalog()));
        return snapshot.filter(unused -> stored.isPresent())
                .flatMap(bytes ->
                        UnlessDamaged.read(() -> fromSnapshot(settings, models, bytes, all, found), found::add))
                .orElseGet(
                        () -> replay(Engine.start(settings.panel(), settings.catalog(), models), models, all, found));
    }

    /** The settings that the engine ran under, unless they are damaged or need a model that the registry has lost. */
    private Optional<Definition.Stored> storedDefinition(Models models, Panel current, List<String> found) {
        try {
            return definition
                    .flatMap(bytes -> UnlessDamaged.read(() -> Definition.fromBytes(bytes), found::add))
                    .map(stored ->
                            new Definition.Stored(withKnownMembers(stored.panel(), models, current), stored.catalog()));
        } catch (InputException e) {
            found.add("its settings can no longer be used: " + e.getMessage());
            return Optional.empty();
        }
    }

    /** A member that the registry has lost costs only itself, since the snapshot allows members to change. */
    private static Panel withKnownMembers(Panel stored, Models models, Panel current) {
        Panel usable = stored;
        if (stored.listedMembers().orElse(List.of()).stream()
                .anyMatch(name -> models.named(name).isEmpty())) {
            Settings unlisted = stored.settings().without(Panel.MEMBERS);
            usable = Panel.of(current.listedMembers()
                    .map(members -> unlisted.with(Panel.MEMBERS, members))
                    .orElse(unlisted));
        }
        models.check(usable);
        return usable;
    }

    private Rebuilt fromSnapshot(
            Definition.Stored stored, Models models, byte[] bytes, List<Frame> all, List<String> found) {
        int seen =
                (int) all.stream().filter(frame -> frame.step() <= snapshotStep).count();
        Engine engine = Engine.restore(stored.panel(), stored.catalog(), models, all.subList(0, seen), bytes);
        try {
            return replay(engine, models, all.subList(seen, all.size()), found);
        } catch (NewerFormatException e) {
            throw e;
        } catch (RuntimeException e) {
            // Format 1 has no checksums, so damage to it may show only now.
            throw new UnreadableStateException("the engine cannot go on from its snapshot: " + e, e);
        }
    }

    private Rebuilt replay(Engine engine, Models models, List<Frame> since, List<String> found) {
        try {
            Map<String, String> modelKeys = loadModels(engine, models, found);
            Set<String> failures = new LinkedHashSet<>();
            for (ClosedStep step : stepsOf(since, engine.history().panel(), found)) {
                engine.knowAhead(step.ahead());
                failures.addAll(engine.step(step.frame()).failures());
            }
            failures.forEach(failure ->
                    LOG.warn("In recovering {}, {}", engine.history().panel().name(), failure));
            return new Rebuilt(engine, modelKeys, since.size(), found);
        } catch (RuntimeException | Error e) {
            engine.close();
            throw e;
        }
    }

    /** A step that the journal lacks, as after damage, is given the covariates that later frames record. */
    private List<ClosedStep> stepsOf(List<Frame> since, Panel panel, List<String> found) {
        Map<Long, ClosedStep> journaled = new HashMap<>();
        for (byte[] bytes : journal) {
            UnlessDamaged.read(() -> StepJournal.fromBytes(bytes), found::add)
                    .ifPresent(step -> journaled.put(step.frame().step(), step));
        }
        AheadCursor recorded = new AheadCursor(panel, since, List.of());
        List<ClosedStep> steps = new ArrayList<>();
        for (Frame frame : since) {
            ClosedStep step = journaled.get(frame.step());
            steps.add(
                    step != null
                            ? step
                            : new ClosedStep(frame, recorded.take(frame.step() + 1, frame.step() + panel.horizon())));
        }
        return steps;
    }

    private Map<String, String> loadModels(Engine engine, Models models, List<String> found) {
        Panel panel = engine.history().panel();
        Map<String, String> keys = new HashMap<>();
        modelFiles.forEach((key, bytes) -> {
            try {
                ModelFile file = ModelFile.fromBytes(bytes);
                engine.useMember(models.load(panel, file));
                keys.put(file.card().model(), key);
            } catch (NewerFormatException e) {
                throw e;
            } catch (Exception | LinkageError | AssertionError | StackOverflowError e) {
                found.add("a stored model no longer loads: " + e);
            }
        });
        return keys;
    }

    /** Frames that list the same series share one list, or the ids would take far more memory than the values. */
    private List<Frame> decodedFrames(List<String> found) {
        List<Frame> decoded = new ArrayList<>();
        List<String> series = List.of();
        for (byte[] bytes : frames) {
            Frame frame = UnlessDamaged.read(() -> FrameCodec.fromBytes(bytes), found::add)
                    .orElse(null);
            if (frame != null) {
                series = frame.series().equals(series) ? series : frame.series();
                decoded.add(new Frame(frame.step(), series, frame.values(), frame.covariates()));
            }
        }
        return decoded;
    }
}
