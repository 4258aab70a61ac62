package faircast.forecaster.shard;

import faircast.core.state.StateWriter;
import faircast.forecaster.store.StepFiles;
import faircast.forecaster.store.StepValues;
import faircast.forecaster.store.StorePath;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.zip.CRC32C;

/**
 * The forecasts that each recent step was scored on, for scoring it again if it is amended.
 *
 * <p>They are some fifty times the size of the step's frame, and follow from a snapshot and the frames. So the store,
 * and with it the changelog, has only their checksum, and the bytes are in a {@link StepFiles} that may be lost. The
 * checksum also tells a file from one that an aborted transaction left.
 */
final class ScoredForecasts {
    private static final int FORMAT = 1;

    private final StorePath checksums;
    private final NavigableSet<Long> steps;
    private final StepFiles files;
    /** Release 1.0 kept them in the store. */
    private final StepValues stored;

    ScoredForecasts(StorePath shard, StepFiles files) {
        this.checksums = shard.at("scored");
        this.steps = new TreeSet<>(checksums.numbers());
        this.files = files;
        this.stored = new StepValues(shard.at("dues"));
    }

    /** Whether a step was scored, and is recent enough to be scored again. */
    boolean covers(long step) {
        return steps.contains(step) || stored.contains(step);
    }

    /** Keeps a step's forecasts, and lets go of those before another step. */
    void put(long step, byte[] forecasts, long keptFrom) {
        List.copyOf(steps.headSet(keptFrom)).forEach(this::remove);
        stored.removeBefore(keptFrom);
        steps.add(step);
        checksums.at(step).put(checksumOf(forecasts));
        files.put(step, forecasts, keptFrom);
    }

    /** Absent if the step is not covered, or its file is lost. */
    Optional<byte[]> find(long step) {
        return steps.contains(step) ? files.find(step).filter(bytes -> areOf(step, bytes)) : stored.find(step);
    }

    /** Whether these are exactly the forecasts that a step was scored on. */
    boolean areOf(long step, byte[] forecasts) {
        return Arrays.equals(checksums.at(step).find(), checksumOf(forecasts));
    }

    void remove(long step) {
        steps.remove(step);
        checksums.at(step).removeSmall();
    }

    private static byte[] checksumOf(byte[] forecasts) {
        CRC32C checksum = new CRC32C();
        checksum.update(forecasts);
        StateWriter out = new StateWriter(FORMAT);
        out.writeInt(forecasts.length);
        out.writeInt((int) checksum.getValue());
        return out.toBytes();
    }
}
