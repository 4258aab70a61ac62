package faircast.forecaster.shard;

import faircast.core.engine.Engine;
import faircast.core.history.History;
import faircast.core.intake.ClosedStep;
import faircast.core.panel.Panel;
import faircast.forecaster.panels.Definition;
import faircast.forecaster.runtime.WorkBudget;
import faircast.forecaster.store.Attachments;
import faircast.forecaster.store.Attachments.Attachment;
import faircast.forecaster.store.StepValues;
import faircast.forecaster.store.StorePath;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Keeps a shard's engine recoverable. Its learned state is far larger than a frame, so it is stored only every so many
 * steps and after anything that is not a step; recovery replays the frames since.
 */
final class EngineStore {
    // A snapshot is taken when replaying would mean about this many values, within these bounds on steps.
    private static final int REPLAY_VALUES = 100_000;
    private static final int MIN_STEPS = 32;
    private static final int MAX_STEPS = 512;

    private static final long SNAPSHOT_NANOS_PER_SERIES = 100_000;

    private final StorePath snapshot;
    private final StorePath storedCheckpoint;
    private final Attachments attachments;
    private final StoredFrames frames;
    private final StepJournal journal;
    private final WorkBudget budget;
    /** Shards take their snapshots a few steps apart, so as not to write all at once. */
    private final int stagger;

    private final List<String> damage = new ArrayList<>();
    private Checkpoint checkpoint;
    private int stepsSince;
    private boolean isSnapshotRequested;
    private boolean mustBeRewritten;

    EngineStore(
            ShardId shard,
            StorePath path,
            Attachments attachments,
            StoredFrames frames,
            WorkBudget budget,
            Definition definition) {
        this.snapshot = path.at("snapshot");
        this.storedCheckpoint = path.at("checkpoint");
        this.attachments = attachments;
        this.frames = frames;
        this.journal = new StepJournal(new StepValues(path.at("journal")));
        this.budget = budget;
        this.stagger = Math.floorMod(shard.name().hashCode(), MIN_STEPS / 2);
        Optional<Checkpoint> stored = UnlessDamaged.read(
                        () -> Optional.ofNullable(storedCheckpoint.find()).map(Checkpoint::fromBytes), damage::add)
                .flatMap(found -> found);
        this.checkpoint = stored.orElseGet(() -> Checkpoint.start(attachments.keep(definition.stored())));
        if (stored.isEmpty()) {
            storedCheckpoint.put(checkpoint.toBytes());
        }
    }

    /** Whether there is nothing to recover, so that a new engine is all that the shard needs. */
    boolean isBlank(Definition definition) {
        return frames.isEmpty() && isUnder(definition) && checkpoint.modelKeys().isEmpty();
    }

    boolean isUnder(Definition definition) {
        return !mustBeRewritten
                && checkpoint.definitionKey().equals(definition.stored().key());
    }

    /** Says that damage was found. All is then written again, as after a change of settings. */
    void markDamaged() {
        mustBeRewritten = true;
        attachments.suspectAll();
    }

    /** Keeps what recovery needs to run a step again, if its stored frame is not enough. */
    void stepping(ClosedStep step, Panel panel) {
        if (!panel.knownAhead().isEmpty()) {
            journal.put(step);
        }
    }

    /** Counts steps, and asks for a snapshot when there have been enough. */
    void stepped(int steps, Engine engine) {
        stepsSince += steps;
        int affordable = REPLAY_VALUES / Math.max(1, engine.history().seriesCount());
        // Frames are trimmed at snapshots, so a short history has them more often.
        int most = Math.min(MAX_STEPS, engine.history().panel().history());
        if (stepsSince >= Math.max(MIN_STEPS, Math.min(most, affordable)) - stagger) {
            requestSnapshot(engine);
        }
    }

    /** However many reasons a transaction gives for a snapshot, one at its end is enough. Its cost counts now. */
    void requestSnapshot(Engine engine) {
        if (!isSnapshotRequested) {
            isSnapshotRequested = true;
            budget.charge(SNAPSHOT_NANOS_PER_SERIES * engine.history().seriesCount());
        }
    }

    void saveIfRequested(Engine engine) {
        if (isSnapshotRequested) {
            save(engine, checkpoint.definitionKey(), checkpoint.modelKeys());
        }
    }

    /** Saves an engine whose settings or models have changed, so that recovery never has to replay a change. */
    void saveChanged(Engine engine, Definition definition, Set<String> modelKeys) {
        mustBeRewritten = false;
        attachments.release();
        save(engine, attachments.keep(definition.stored()), modelKeys);
    }

    /** Stores a model's file, and returns its key for {@link #saveChanged}. */
    String keep(Attachment model) {
        return attachments.keep(model);
    }

    boolean hasModels(Set<String> modelKeys) {
        return checkpoint.modelKeys().equals(modelKeys);
    }

    private void save(Engine engine, String definitionKey, Set<String> modelKeys) {
        History history = engine.history();
        long step = history.length() == 0 ? Checkpoint.START : history.origin();
        write(new Checkpoint(step, definitionKey, modelKeys));
        if (step != Checkpoint.START) {
            snapshot.put(engine.snapshot());
        }
        frames.removeBefore(engine.oldestHeld());
    }

    /** Gives up the learned state, so that the engine is rebuilt from the frames alone. */
    void discardSnapshot() {
        write(Checkpoint.start(checkpoint.definitionKey()));
        attachments.release();
    }

    private void write(Checkpoint next) {
        checkpoint = next;
        storedCheckpoint.put(next.toBytes());
        snapshot.remove();
        journal.clear();
        stepsSince = 0;
        isSnapshotRequested = false;
    }

    SavedEngine read() {
        stepsSince = 0;
        Map<String, byte[]> models = new HashMap<>();
        checkpoint
                .modelKeys()
                .forEach(key -> UnlessDamaged.read(() -> attachments.get(key), damage::add)
                        .ifPresent(file -> models.put(key, file)));
        Optional<byte[]> learned = checkpoint.step() == Checkpoint.START
                ? Optional.empty()
                : UnlessDamaged.read(snapshot::get, damage::add);
        SavedEngine saved = new SavedEngine(
                UnlessDamaged.read(() -> attachments.get(checkpoint.definitionKey()), damage::add),
                models,
                learned,
                checkpoint.step(),
                frames.all(),
                UnlessDamaged.read(journal::all, damage::add).orElse(List.of()),
                List.copyOf(damage));
        damage.clear();
        return saved;
    }

    List<String> attachmentKeys() {
        return Stream.concat(Stream.of(checkpoint.definitionKey()), checkpoint.modelKeys().stream())
                .toList();
    }
}
