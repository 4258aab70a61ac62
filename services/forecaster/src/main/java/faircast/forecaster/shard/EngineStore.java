package faircast.forecaster.shard;

import faircast.core.engine.Engine;
import faircast.core.history.Frame;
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
 * Keeps a shard's engine recoverable, as it is now and as it was at any step that may be scored again. Its learned state
 * is far larger than a frame, so it is stored only every so many steps and when its settings or models change; a replay
 * gives it the frames and the {@link Change}s since.
 */
final class EngineStore {
    // A snapshot is taken when replaying would mean about this many values, within these bounds on steps.
    private static final int REPLAY_VALUES = 50_000;
    private static final int MIN_STEPS = 32;
    private static final int MAX_STEPS = 512;

    /** Learning a value again costs a fraction of stepping it. */
    private static final int RELEARNED_VALUES = 8 * REPLAY_VALUES;

    private static final long SNAPSHOT_NANOS_PER_SERIES = 100_000;

    private final Snapshots snapshots;
    private final Attachments attachments;
    private final StoredFrames frames;
    private final StepJournal journal;
    private final ChangeJournal changes;
    private final WorkBudget budget;
    /** Shards take their snapshots a few steps apart, so as not to write all at once. */
    private final int stagger;

    private final List<String> damage = new ArrayList<>();
    private int stepsSince;
    private long relearnedSince;
    private boolean isSnapshotRequested;
    private boolean mustBeRewritten;

    EngineStore(
            ShardId shard,
            StorePath path,
            Attachments attachments,
            StoredFrames frames,
            WorkBudget budget,
            Definition definition) {
        this.snapshots = new Snapshots(path, damage::add);
        this.attachments = attachments;
        this.frames = frames;
        this.journal = new StepJournal(new StepValues(path.at("journal")));
        boolean isNew = snapshots.all().isEmpty();
        this.changes = new ChangeJournal(
                new StepValues(path.at("changes")),
                isNew ? 0 : snapshots.newest().nextChange());
        this.budget = budget;
        this.stagger = Math.floorMod(shard.name().hashCode(), MIN_STEPS / 2);
        if (isNew) {
            startAgain(attachments.keep(definition.stored()));
        }
    }

    /** Whether there is nothing to recover, so that a new engine is all that the shard needs. */
    boolean isBlank(Definition definition) {
        return frames.isEmpty() && isUnder(definition) && hasModels(Set.of());
    }

    boolean isUnder(Definition definition) {
        return !mustBeRewritten
                && snapshots.newest().definitionKey().equals(definition.stored().key());
    }

    /** Says that damage was found. All is then written again, as after a change of settings. */
    void markDamaged() {
        mustBeRewritten = true;
        attachments.suspectAll();
    }

    /** Keeps what a replay needs to run a step again, if its stored frame is not enough. */
    void stepping(ClosedStep step, Panel panel) {
        if (!panel.knownAhead().isEmpty()) {
            journal.put(step);
        }
    }

    /** Keeps a change that the engine has taken, and the frames that came of it. */
    void changed(Change change, List<Frame> amended, Engine engine) {
        changes.add(change, amended.stream().map(Frame::step).toList(), frames);
        amended.forEach(frames::put);
        count(1, change.relearnedValues(engine.history()), engine);
    }

    /** Removes frames that the engine has let go of, which it would take up again when restored with a longer history. */
    void retireFramesBefore(long step, Engine engine) {
        changes.add(Change.of(Change.Kind.NONE, engine, List.of()), frames.stepsBefore(step), frames);
        frames.withdraw(Long.MIN_VALUE, step);
        frames.removeBefore(step);
    }

    /** Counts work that a replay would have to do, and asks for a snapshot when there has been enough. */
    void count(int steps, long relearnedValues, Engine engine) {
        stepsSince += steps;
        relearnedSince += relearnedValues;
        int affordable = REPLAY_VALUES / Math.max(1, engine.history().seriesCount());
        // Frames are trimmed at snapshots, so a short history has them more often.
        int most = Math.min(MAX_STEPS, engine.history().panel().history());
        boolean isDue = stepsSince >= Math.max(MIN_STEPS, Math.min(most, affordable)) - stagger
                || relearnedSince >= RELEARNED_VALUES;
        // One at the transaction's end is enough. Its cost counts now.
        if (isDue && !isSnapshotRequested) {
            isSnapshotRequested = true;
            budget.charge(SNAPSHOT_NANOS_PER_SERIES * engine.history().seriesCount());
        }
    }

    void saveIfRequested(Engine engine, Definition definition) {
        if (isSnapshotRequested && !mustBeRewritten) {
            Checkpoint last = snapshots.newest();
            save(engine, checkpoint(engine, last.definitionKey(), last.modelKeys()), definition);
        }
    }

    /** Saves an engine whose settings or models have changed, so that no replay has to cross such a change. */
    void saveChanged(Engine engine, Definition definition, Set<String> modelKeys) {
        mustBeRewritten = false;
        save(
                engine,
                checkpoint(engine, attachments.keep(definition.stored()), modelKeys)
                        .asEssential(),
                definition);
    }

    /** Stores a model's file, and returns its key for {@link #saveChanged}. */
    String keep(Attachment model) {
        return attachments.keep(model);
    }

    boolean hasModels(Set<String> modelKeys) {
        return snapshots.newest().modelKeys().equals(modelKeys);
    }

    private Checkpoint checkpoint(Engine engine, String definitionKey, Set<String> modelKeys) {
        History history = engine.history();
        return new Checkpoint(
                snapshots.newest().number() + 1,
                history.length() == 0 ? Checkpoint.START : history.origin(),
                engine.oldestHeld(),
                changes.mark(),
                definitionKey,
                modelKeys,
                true);
    }

    private void save(Engine engine, Checkpoint next, Definition definition) {
        frames.withdraw(snapshots.newest().oldestHeld(), next.oldestHeld());
        snapshots.add(next, engine::snapshot, definition.stepsScoredAgain());
        frames.removeBefore(
                snapshots.all().stream().mapToLong(Checkpoint::oldestHeld).min().orElseThrow());
        journal.removeBefore(snapshots.oldest().step() + 1);
        changes.removeBefore(snapshots.oldest().nextChange());
        attachments.release();
        countAfresh();
    }

    /** Gives up the learned state, so that the engine is rebuilt from the frames alone. */
    void discardSnapshots() {
        frames.removeBefore(snapshots.newest().oldestHeld());
        startAgain(snapshots.newest().definitionKey());
        attachments.release();
    }

    private void startAgain(String definitionKey) {
        snapshots.startAgain(definitionKey);
        journal.removeBefore(Long.MAX_VALUE);
        changes.clear();
        countAfresh();
    }

    private void countAfresh() {
        stepsSince = 0;
        relearnedSince = 0;
        isSnapshotRequested = false;
    }

    /** What the engine is rebuilt from, as it is now. */
    SavedEngine read() {
        countAfresh();
        List<String> found = new ArrayList<>(damage);
        damage.clear();
        return read(snapshots.newest(), Long.MAX_VALUE, found);
    }

    /** The newest snapshot from before a step, and what followed it up to the next. */
    Optional<SavedEngine> readLeadingTo(long step) {
        return snapshots.all().stream()
                .filter(one -> one.step() < step)
                .reduce((older, newer) -> newer)
                .map(checkpoint -> read(checkpoint, lastReplayedWith(step), new ArrayList<>()));
    }

    /** The newest step that has the same snapshot leading to it as this one. */
    long lastReplayedWith(long step) {
        return snapshots.all().stream()
                .mapToLong(Checkpoint::step)
                .filter(taken -> taken >= step)
                .min()
                .orElse(Long.MAX_VALUE);
    }

    private SavedEngine read(Checkpoint checkpoint, long lastStep, List<String> found) {
        Map<String, byte[]> models = new HashMap<>();
        checkpoint
                .modelKeys()
                .forEach(key -> UnlessDamaged.read(() -> attachments.get(key), found::add)
                        .ifPresent(file -> models.put(key, file)));
        SavedInput input = new SavedInput(
                frames.between(checkpoint.oldestHeld(), lastStep),
                UnlessDamaged.read(() -> journal.between(checkpoint.step() + 1, lastStep), found::add)
                        .orElse(List.of()),
                UnlessDamaged.read(() -> changes.from(checkpoint.nextChange()), found::add));
        return new SavedEngine(
                checkpoint,
                lastStep,
                UnlessDamaged.read(() -> attachments.get(checkpoint.definitionKey()), found::add),
                models,
                UnlessDamaged.read(() -> snapshots.snapshotOf(checkpoint), found::add)
                        .flatMap(snapshot -> snapshot),
                input,
                found);
    }

    List<String> attachmentKeys() {
        return snapshots.all().stream()
                .flatMap(one -> Stream.concat(Stream.of(one.definitionKey()), one.modelKeys().stream()))
                .toList();
    }
}
