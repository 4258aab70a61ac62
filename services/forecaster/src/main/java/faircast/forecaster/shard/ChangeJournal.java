package faircast.forecaster.shard;

import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import faircast.forecaster.store.StepValues;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The {@link Change}s since a shard's oldest snapshot, in order. The stored frames are always the amended ones, so each
 * entry also has the frames that it replaced, from which a replay starts.
 *
 * <p>A position counts bytes, and an entry is stored at that of its last byte, so sizes are known without reading.
 */
final class ChangeJournal {
    private static final int FORMAT = 1;
    private static final byte[] NO_FRAME = {};

    private final StepValues entries;
    /** A replay wants a frame as it was at a snapshot, so only its first replacement after each is kept. */
    private final Set<Long> replacedSinceSnapshot = new HashSet<>();

    private long next;

    /** @param replaced by step: the stored frame before the change, if the step had one */
    record Entry(Change change, Map<Long, Optional<byte[]>> replaced) {}

    /** @param least the position that the newest checkpoint names, which an empty journal has to go on from */
    ChangeJournal(StepValues entries, long least) {
        this.entries = entries;
        this.next = Math.max(least, entries.last().map(last -> last + 1).orElse(0L));
    }

    /** Call it before the frames of these steps are replaced or removed. */
    void add(Change change, List<Long> steps, StoredFrames frames) {
        List<Long> first = steps.stream().filter(replacedSinceSnapshot::add).toList();
        StateWriter out = new StateWriter(FORMAT);
        change.save(out);
        out.writeInt(first.size());
        for (long step : first) {
            out.writeLong(step);
            out.writeBytes(frames.find(step).orElse(NO_FRAME));
        }
        byte[] entry = out.toBytes();
        next += entry.length;
        entries.put(next - 1, entry);
    }

    static Entry fromBytes(byte[] bytes) {
        StateReader in = new StateReader("a change to the engine", bytes, FORMAT);
        Change change = Change.restore(in);
        Map<Long, Optional<byte[]>> replaced = new HashMap<>();
        for (int remaining = in.readInt(); remaining > 0; remaining--) {
            replaced.put(in.readLong(), Optional.of(in.readBytes()).filter(frame -> frame.length > 0));
        }
        return new Entry(change, replaced);
    }

    /** Says that a snapshot is being taken, and returns the position of the first change after it. */
    long mark() {
        replacedSinceSnapshot.clear();
        return next;
    }

    /** In order, for {@link #fromBytes}. */
    List<byte[]> from(long position) {
        return List.copyOf(entries.between(position, Long.MAX_VALUE).values());
    }

    void removeBefore(long position) {
        entries.removeBefore(position);
    }

    /** Positions start again at 0, as {@link Checkpoint#start} has it. */
    void clear() {
        next = 0;
        replacedSinceSnapshot.clear();
        removeBefore(Long.MAX_VALUE);
    }
}
