package faircast.trainer;

import faircast.core.history.Frame;
import faircast.core.packing.Column;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** One shard's frames, packed. Once they are dropped it only counts them. */
final class ShardFrames {
    private final NavigableMap<Long, Packed> frames = new TreeMap<>();
    private boolean isHeld = true;
    private long newestStep = Long.MIN_VALUE;
    private int count;
    private long readings;

    /** @param readings how many of its values are not missing */
    private record Packed(long step, List<String> series, Column values, Map<String, Column> covariates, int readings) {
        static Packed of(Frame frame, List<String> series) {
            return new Packed(
                    frame.step(),
                    series,
                    Column.of(frame.values()).packed(),
                    frame.covariates().entrySet().stream()
                            .collect(Collectors.toUnmodifiableMap(
                                    Map.Entry::getKey,
                                    entry -> Column.of(entry.getValue()).packed())),
                    (int) Arrays.stream(frame.values())
                            .filter(value -> !Double.isNaN(value))
                            .count());
        }

        Frame unpack() {
            return new Frame(
                    step,
                    series,
                    values.toArray(series.size()),
                    covariates.entrySet().stream()
                            .collect(Collectors.toMap(
                                    Map.Entry::getKey, entry -> entry.getValue().toArray(series.size()))));
        }
    }

    void put(Frame frame) {
        if (isHeld) {
            Packed packed = Packed.of(frame, shared(frame.series()));
            Packed replaced = frames.put(frame.step(), packed);
            readings += packed.readings - (replaced == null ? 0 : replaced.readings);
            count = frames.size();
        } else if (frame.step() > newestStep) {
            count++;
        }
        newestStep = Math.max(newestStep, frame.step());
    }

    /** Ids take far more memory than values do, and frames that share one list of them are also quicker to read. */
    private List<String> shared(List<String> series) {
        List<String> newest = frames.isEmpty() ? List.of() : frames.lastEntry().getValue().series;
        return newest.equals(series)
                ? newest
                : series.stream().map(String::intern).toList();
    }

    void remove(long step) {
        if (isHeld) {
            Packed removed = frames.remove(step);
            readings -= removed == null ? 0 : removed.readings;
            count = frames.size();
            newestStep = frames.isEmpty() ? Long.MIN_VALUE : frames.lastKey();
        } else if (step == newestStep) {
            // Frames are removed from the oldest. Compaction leaves tombstones of frames that were never counted.
            count = 0;
        }
    }

    void drop() {
        isHeld = false;
        frames.clear();
        readings = 0;
    }

    boolean isHeld() {
        return isHeld;
    }

    boolean isEmpty() {
        return count == 0;
    }

    int count() {
        return count;
    }

    long newestStep() {
        return newestStep;
    }

    /** How many frames come after a step. Of dropped ones, it takes any gaps to be before that step. */
    int countAfter(long step) {
        return isHeld
                ? count - frames.headMap(step, true).size()
                : (int) Math.max(0, Math.min(count, newestStep - step));
    }

    /** How many series have a reading in the mean held frame, rounded up. */
    long meanSeries() {
        return frames.isEmpty() ? 0 : (readings + count - 1) / count;
    }

    /** The held frames as they stand now, in order of step. Each is unpacked when it is reached, on any thread. */
    Iterable<Frame> snapshot() {
        List<Packed> copy = List.copyOf(frames.values());
        return () -> copy.stream().map(Packed::unpack).iterator();
    }
}
