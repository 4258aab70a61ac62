package faircast.forecaster.shard;

import faircast.core.InputException;
import faircast.core.engine.Engine;
import faircast.core.engine.Outcomes;
import faircast.core.engine.Stepped;
import faircast.core.history.Frame;
import faircast.core.intake.ClosedStep;
import faircast.core.model.ModelFile;
import faircast.core.model.Models;
import faircast.core.panel.Panel;
import faircast.core.settings.Settings;
import faircast.core.state.NewerFormatException;
import faircast.core.state.UnreadableStateException;
import faircast.forecaster.panels.Definition;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * All that a shard's engine is rebuilt from, read out of the store so that another thread can do it.
 *
 * @param lastStep the newest step to replay
 * @param definition absent if it is damaged
 * @param modelFiles by their attachments' keys
 * @param snapshot absent to learn everything from the frames
 * @param damage what was found to be damaged while this was read
 */
record SavedEngine(
        Checkpoint checkpoint,
        long lastStep,
        Optional<byte[]> definition,
        Map<String, byte[]> modelFiles,
        Optional<byte[]> snapshot,
        SavedInput input,
        List<String> damage) {
    private static final Logger LOG = LoggerFactory.getLogger(SavedEngine.class);

    /**
     * The engine as it was.
     *
     * @param modelKeys the attachment of each trained model that it has, by the model's name
     * @param replayed how many steps it has taken since the snapshot
     * @param changes those that it has taken since the snapshot
     * @param damage what it had to do without; empty if it is exactly as it was
     */
    record Rebuilt(
            Engine engine, Map<String, String> modelKeys, int replayed, List<Change> changes, List<String> damage) {}

    /** One rebuilding's own input and findings. */
    private record Replay(Models models, SavedInput.Decoded input, Predicate<Outcomes> goesOn, List<String> found) {}

    long size() {
        return snapshot.map(bytes -> bytes.length).orElse(0) + input.size();
    }

    /**
     * Restores the snapshot and replays the steps and changes since, whose forecasts have already been sent. If the
     * snapshot is damaged, it steps a new engine through all the frames.
     *
     * @param goesOn is given each step's outcomes, and ends the replay early by answering false
     */
    Rebuilt rebuild(Models models, Definition current, Predicate<Outcomes> goesOn) {
        List<String> found = new ArrayList<>(damage);
        Replay replay = new Replay(models, input.decode(checkpoint.oldestHeld(), lastStep, found::add), goesOn, found);
        Optional<Definition.Stored> stored = storedDefinition(models, current.panel(), found);
        Definition.Stored settings = stored.orElseGet(() -> new Definition.Stored(current.panel(), current.catalog()));
        return snapshot.filter(unused -> stored.isPresent() && replay.input.isWhole())
                .flatMap(bytes -> UnlessDamaged.read(() -> fromSnapshot(settings, bytes, replay), found::add))
                .orElseGet(() ->
                        run(replay, Engine.start(settings.panel(), settings.catalog(), models), Checkpoint.START));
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

    private Rebuilt fromSnapshot(Definition.Stored stored, byte[] bytes, Replay replay) {
        List<Frame> seen = replay.input.frames().stream()
                .filter(frame -> frame.step() <= checkpoint.step())
                .toList();
        Engine engine = Engine.restore(stored.panel(), stored.catalog(), replay.models, seen, bytes);
        try {
            return run(replay, engine, checkpoint.step());
        } catch (NewerFormatException e) {
            throw e;
        } catch (RuntimeException e) {
            // Format 1 has no checksums, so damage to it may show only now.
            throw new UnreadableStateException("the engine cannot go on from its snapshot: " + e, e);
        }
    }

    private Rebuilt run(Replay replay, Engine engine, long afterStep) {
        try {
            Panel panel = engine.history().panel();
            Map<String, String> modelKeys = loadModels(engine, replay.models, replay.found);
            List<ClosedStep> steps = replay.input.stepsAfter(afterStep, panel);
            Deque<Change> changes = new ArrayDeque<>(replay.input.changes());
            Set<String> failures = new LinkedHashSet<>();
            for (ClosedStep step : steps) {
                applyBefore(step.frame().step(), changes, engine);
                engine.knowAhead(step.ahead());
                Stepped stepped = engine.step(step.frame());
                failures.addAll(stepped.failures());
                if (!replay.goesOn.test(stepped.outcomes())) {
                    changes.clear();
                    break;
                }
            }
            applyBefore(lastStep, changes, engine);
            failures.forEach(failure -> LOG.warn("In recovering {}, {}", panel.name(), failure));
            return new Rebuilt(engine, modelKeys, steps.size(), replay.input.changes(), replay.found);
        } catch (RuntimeException | Error e) {
            engine.close();
            throw e;
        }
    }

    private static void applyBefore(long step, Deque<Change> changes, Engine engine) {
        while (!changes.isEmpty() && changes.getFirst().afterStep() < step) {
            changes.removeFirst().applyTo(engine);
        }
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
}
