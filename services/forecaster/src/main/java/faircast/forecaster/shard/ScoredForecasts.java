package faircast.forecaster.shard;

import faircast.core.engine.Outcomes;
import faircast.core.state.StateWriter;
import faircast.forecaster.store.StepFiles;
import faircast.forecaster.store.StepValues;
import faircast.forecaster.store.StorePath;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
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
    private boolean areOf(long step, byte[] forecasts) {
        return Arrays.equals(checksums.at(step).find(), checksumOf(forecasts));
    }

    /** For the steps after one, up to and including another. */
    Refill refill(long after, long last) {
        Map<Long, byte[]> expected = new HashMap<>();
        steps.subSet(after, false, last, true)
                .forEach(step -> expected.put(step, checksums.at(step).get()));
        return new Refill(files, expected);
    }

    /** Accepts the files that a finished refill wrote, and returns the steps whose forecasts are not as they were. */
    List<Long> adopt(Refill refill) {
        refill.differing.forEach((step, checksum) -> checksums.at(step).put(checksum));
        return List.copyOf(refill.differing.keySet());
    }

    /** Writes lost files again. It does not touch the store, so another thread can use it. */
    static final class Refill {
        private final StepFiles files;
        private final Map<Long, byte[]> expected;
        private final Map<Long, byte[]> differing = new TreeMap<>();

        private Refill(StepFiles files, Map<Long, byte[]> expected) {
            this.files = files;
            this.expected = expected;
        }

        /** A file that is whole stays, since it is exact and a replay may not be. */
        void offer(Outcomes outcomes) {
            long step = outcomes.step();
            byte[] checksum = expected.get(step);
            if (checksum == null
                    || files.find(step)
                            .filter(bytes -> Arrays.equals(checksum, checksumOf(bytes)))
                            .isPresent()) {
                return;
            }
            byte[] forecasts = outcomes.dueToBytes();
            files.put(step, forecasts, Long.MIN_VALUE);
            byte[] made = checksumOf(forecasts);
            if (!Arrays.equals(checksum, made)) {
                differing.put(step, made);
            }
        }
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
