package faircast.forecaster.shard;

import faircast.core.state.StateReader;
import faircast.core.state.StateWriter;
import faircast.forecaster.store.StorePath;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * A shard's snapshots and their {@link Checkpoint}s, oldest first. Recovery needs the newest. Older ones stay while
 * they lead to a step that may be scored again, and the changes since them are not too large to keep.
 */
final class Snapshots {
    private static final int FORMAT = 2;

    /** Amendments can go on while no step closes, and a replay reads all those since its snapshot into memory. */
    private static final long MAX_CHANGE_BYTES = 64L << 20;

    private final StorePath shard;
    private final StorePath index;
    private final List<Checkpoint> checkpoints = new ArrayList<>();

    /** It is empty for a new shard, and once damage to its checkpoints has been reported. */
    Snapshots(StorePath shard, Consumer<String> damage) {
        this.shard = shard;
        this.index = shard.at("checkpoint");
        UnlessDamaged.read(this::read, damage).ifPresent(checkpoints::addAll);
    }

    private List<Checkpoint> read() {
        byte[] bytes = index.find();
        if (bytes == null) {
            return List.of();
        }
        StateReader in = new StateReader("a shard's checkpoint", bytes, FORMAT);
        if (in.version() == 1) {
            return List.of(Checkpoint.restoreOnly(in));
        }
        List<Checkpoint> read = new ArrayList<>();
        for (int remaining = in.readInt(); remaining > 0; remaining--) {
            read.add(Checkpoint.restore(in));
        }
        in.requireEnd();
        return read;
    }

    List<Checkpoint> all() {
        return Collections.unmodifiableList(checkpoints);
    }

    Checkpoint oldest() {
        return checkpoints.get(0);
    }

    Checkpoint newest() {
        return checkpoints.get(checkpoints.size() - 1);
    }

    /** Absent for an engine that had seen no step. */
    Optional<byte[]> snapshotOf(Checkpoint checkpoint) {
        return checkpoint.step() == Checkpoint.START
                ? Optional.empty()
                : Optional.of(placeOf(checkpoint).get());
    }

    /** Gives up every snapshot. */
    void startAgain(String definitionKey) {
        checkpoints.clear();
        checkpoints.add(Checkpoint.start(definitionKey));
        placeOf(newest()).remove();
        shard.at("snapshots").clear();
        write();
    }

    /**
     * Adds the newest, and drops those that are no longer needed.
     *
     * @param reach how many of the newest steps must lie after a snapshot that is kept
     */
    void add(Checkpoint next, Supplier<byte[]> snapshot, int reach) {
        if (next.step() != Checkpoint.START) {
            placeOf(next).put(snapshot.get());
        }
        Checkpoint last = newest();
        // Routine snapshots are thinned to one in each reach, so that no replay is much longer than that.
        boolean isSpare = last.step() == next.step()
                || (last.isRoutine()
                        && checkpoints.size() > 1
                        && checkpoints.get(checkpoints.size() - 2).step() >= next.step() - reach);
        if (isSpare) {
            drop(checkpoints.size() - 1);
        }
        checkpoints.add(isSpare && !last.isRoutine() ? next.asEssential() : next);
        while (checkpoints.size() > 1
                && (checkpoints.get(1).step() <= next.step() - reach
                        || next.nextChange() - oldest().nextChange() > MAX_CHANGE_BYTES)) {
            drop(0);
        }
        write();
    }

    private void drop(int position) {
        placeOf(checkpoints.remove(position)).remove();
    }

    /** Number 0 is where format 1 has its snapshot. */
    private StorePath placeOf(Checkpoint checkpoint) {
        return checkpoint.number() == 0
                ? shard.at("snapshot")
                : shard.at("snapshots").at(checkpoint.number());
    }

    private void write() {
        StateWriter out = new StateWriter(FORMAT);
        out.writeInt(checkpoints.size());
        checkpoints.forEach(checkpoint -> checkpoint.save(out));
        index.put(out.toBytes());
    }
}
