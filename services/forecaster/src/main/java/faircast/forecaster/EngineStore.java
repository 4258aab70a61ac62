package faircast.forecaster;

import faircast.core.engine.Engine;
import faircast.core.history.History;
import faircast.forecaster.store.Attachments;
import faircast.forecaster.store.Attachments.Attachment;
import faircast.forecaster.store.StorePath;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a shard's engine recoverable. Its learned state is far larger than a frame, so it is stored only every so many
 * steps and after anything that is not a step; recovery replays the frames since.
 */
final class EngineStore {
    // A snapshot is taken when replaying would mean about this many values, within these bounds on steps.
    private static final int REPLAY_VALUES = 100_000;
    private static final int MIN_STEPS = 32;
    private static final int MAX_STEPS = 512;

    private final StorePath snapshot;
    private final StorePath header;
    private final Attachments attachments;
    private final StoredFrames frames;
    private final int stagger;
    private Checkpoint checkpoint;
    private int stepsSince;

    EngineStore(String shard, StorePath shelf, Attachments attachments, StoredFrames frames, Definition definition) {
        this.snapshot = shelf.at("snapshot");
        this.header = shelf.at("checkpoint");
        this.attachments = attachments;
        this.frames = frames;
        this.stagger = Math.floorMod(shard.hashCode(), MIN_STEPS / 2);
        byte[] stored = header.find();
        if (stored == null) {
            this.checkpoint =
                    new Checkpoint(Checkpoint.START, attachments.keep(definition.stored()), Checkpoint.NO_MODEL);
            header.put(checkpoint.toBytes());
        } else {
            this.checkpoint = Checkpoint.fromBytes(stored);
        }
    }

    boolean isUnder(Definition definition) {
        return checkpoint.definitionKey().equals(definition.stored().key());
    }

    String modelKey() {
        return checkpoint.modelKey();
    }

    /** Counts steps, and returns whether a snapshot is due. Shards differ a little, so as not to write all at once. */
    boolean stepped(int steps, Engine engine) {
        stepsSince += steps;
        int affordable = REPLAY_VALUES / Math.max(1, engine.history().seriesCount());
        // Frames are trimmed at snapshots, so a short history has them more often.
        int most = Math.min(MAX_STEPS, engine.history().panel().history());
        return stepsSince >= Math.max(MIN_STEPS, Math.min(most, affordable)) - stagger;
    }

    void save(Engine engine) {
        save(engine, checkpoint.definitionKey(), checkpoint.modelKey());
    }

    void saveReconfigured(Engine engine, Definition definition) {
        attachments.release();
        save(engine, attachments.keep(definition.stored()), checkpoint.modelKey());
    }

    void saveWithModel(Engine engine, @Nullable Attachment model) {
        attachments.release();
        save(engine, checkpoint.definitionKey(), model == null ? Checkpoint.NO_MODEL : attachments.keep(model));
    }

    private void save(Engine engine, String definitionKey, String modelKey) {
        History history = engine.history();
        checkpoint =
                new Checkpoint(history.length() == 0 ? Checkpoint.START : history.origin(), definitionKey, modelKey);
        header.put(checkpoint.toBytes());
        snapshot.remove();
        if (checkpoint.step() != Checkpoint.START) {
            snapshot.put(engine.snapshot());
        }
        frames.removeBefore(engine.oldestHeld());
        stepsSince = 0;
    }

    /** Gives up the learned state, so that the engine is rebuilt from the frames alone. */
    void discardSnapshot() {
        checkpoint = new Checkpoint(Checkpoint.START, checkpoint.definitionKey(), Checkpoint.NO_MODEL);
        header.put(checkpoint.toBytes());
        snapshot.remove();
        attachments.release();
    }

    SavedEngine read() {
        stepsSince = 0;
        return new SavedEngine(
                attachments.get(checkpoint.definitionKey()),
                checkpoint.modelKey().equals(Checkpoint.NO_MODEL) ? null : attachments.get(checkpoint.modelKey()),
                snapshot.find(),
                checkpoint.step(),
                frames.all());
    }

    List<String> attachmentKeys() {
        return List.of(checkpoint.definitionKey(), checkpoint.modelKey());
    }
}
