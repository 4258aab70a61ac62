package faircast.forecaster.shard;

import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What a shard's stored snapshot was taken under. The engine has done nothing since but step.
 *
 * @param step the newest step that the snapshot had seen; {@link #START} if it is of an engine that had seen none
 * @param definitionKey the attachment that holds the panel's settings and series
 * @param modelKeys the attachments that hold the trained models
 */
record Checkpoint(long step, String definitionKey, Set<String> modelKeys) {
    static final long START = Long.MIN_VALUE;

    private static final int FORMAT = 2;

    /** Of an engine that has yet to learn anything. */
    static Checkpoint start(String definitionKey) {
        return new Checkpoint(START, definitionKey, Set.of());
    }

    byte[] toBytes() {
        StateWriter out = new StateWriter(FORMAT);
        out.writeLong(step);
        out.writeText(definitionKey);
        out.writeTexts(modelKeys.stream().sorted().toList());
        return out.toBytes();
    }

    static Checkpoint fromBytes(byte[] bytes) {
        StateReader in = new StateReader("a shard's checkpoint", bytes, FORMAT);
        return new Checkpoint(in.readLong(), in.readText(), modelKeys(in));
    }

    /** Format 1 has one key, which is empty for no model. */
    private static Set<String> modelKeys(StateReader in) {
        List<String> keys = in.version() == 1 ? List.of(in.readText()) : in.readTexts();
        return keys.stream().filter(key -> !key.isEmpty()).collect(Collectors.toUnmodifiableSet());
    }
}
