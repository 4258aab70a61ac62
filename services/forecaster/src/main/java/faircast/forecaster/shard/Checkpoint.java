package faircast.forecaster.shard;

import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.Set;

/**
 * What one of a shard's snapshots was taken under. Up to the next, the engine has only stepped and taken the changes in
 * its {@link ChangeJournal}.
 *
 * @param number names the snapshot in the store
 * @param step the newest step that the snapshot had seen; {@link #START} if it is of an engine that had seen none
 * @param oldestHeld the oldest step whose frame that engine needs
 * @param nextChange the journal's position of the first change that the snapshot had not seen
 * @param definitionKey the attachment that holds the panel's settings and series
 * @param modelKeys the attachments that hold the trained models
 * @param isRoutine whether it only shortens the replay, because the one before leads to the same engine
 */
record Checkpoint(
        long number,
        long step,
        long oldestHeld,
        long nextChange,
        String definitionKey,
        Set<String> modelKeys,
        boolean isRoutine) {
    static final long START = Long.MIN_VALUE;

    /** Of an engine that has yet to learn anything. */
    static Checkpoint start(String definitionKey) {
        return new Checkpoint(0, START, START, 0, definitionKey, Set.of(), false);
    }

    Checkpoint asEssential() {
        return new Checkpoint(number, step, oldestHeld, nextChange, definitionKey, modelKeys, false);
    }

    void save(StateWriter out) {
        out.writeLong(number);
        out.writeLong(step);
        out.writeLong(oldestHeld);
        out.writeLong(nextChange);
        out.writeText(definitionKey);
        out.writeTexts(modelKeys.stream().sorted().toList());
        out.writeBoolean(isRoutine);
    }

    static Checkpoint restore(StateReader in) {
        return new Checkpoint(
                in.readLong(),
                in.readLong(),
                in.readLong(),
                in.readLong(),
                in.readText(),
                Set.copyOf(in.readTexts()),
                in.readBoolean());
    }

    /** Format 1 has a shard's only checkpoint, and one model's key, which is empty for none. */
    static Checkpoint restoreOnly(StateReader in) {
        long step = in.readLong();
        String definitionKey = in.readText();
        String modelKey = in.readText();
        return new Checkpoint(
                0, step, START, 0, definitionKey, modelKey.isEmpty() ? Set.of() : Set.of(modelKey), false);
    }
}
