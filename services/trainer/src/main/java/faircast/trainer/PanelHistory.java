package faircast.trainer;

import faircast.core.history.Frame;
import faircast.core.history.History;
import faircast.core.history.KeptHistory;
import faircast.core.panel.Panel;
import faircast.kafka.panels.DefinedPanel;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** What the trainer knows of one panel's past: its frames by shard, and how its forecasts have done. */
final class PanelHistory {
    private final Map<String, NavigableMap<Long, Frame>> shards = new TreeMap<>();
    private final NavigableMap<Long, Errors> errors = new TreeMap<>();
    private long lastFrameNanos;

    /** Sums over a step's scores: of the median's absolute error, and of the last value's. */
    record Errors(double median, double lastValue) {
        private Errors plus(Errors other) {
            return new Errors(median + other.median, lastValue + other.lastValue);
        }
    }

    /** The newest closed step, and how many of the steps up to it are kept. */
    record Extent(long newestStep, int keptSteps) {}

    synchronized void put(String shard, Frame frame, long nanos) {
        NavigableMap<Long, Frame> frames = shards.computeIfAbsent(shard, unused -> new TreeMap<>());
        Map.Entry<Long, Frame> newest = frames.lastEntry();
        // Frames that share one list of ids take far less memory, and are quicker to read.
        boolean sameSeries = newest != null && newest.getValue().series().equals(frame.series());
        List<String> series = newest != null && sameSeries ? newest.getValue().series() : frame.series();
        frames.put(frame.step(), new Frame(frame.step(), series, frame.values(), frame.covariates()));
        lastFrameNanos = nanos;
    }

    synchronized void remove(String shard, long step) {
        shards.computeIfPresent(shard, (unused, frames) -> {
            frames.remove(step);
            return frames.isEmpty() ? null : frames;
        });
    }

    synchronized void score(long step, Errors ofOneShard) {
        errors.merge(step, ofOneShard, Errors::plus);
    }

    /** The errors of the kept steps after one. */
    synchronized SortedMap<Long, Errors> errorsAfter(long step) {
        return new TreeMap<>(errors.tailMap(step, false));
    }

    synchronized boolean hasFrames() {
        return !shards.isEmpty();
    }

    synchronized long lastFrameNanos() {
        return lastFrameNanos;
    }

    /** Absent while there is no frame. It also forgets the errors of steps that are no longer kept. */
    synchronized Optional<Extent> extent(Panel panel) {
        if (shards.isEmpty()) {
            return Optional.empty();
        }
        long newest =
                shards.values().stream().mapToLong(NavigableMap::lastKey).max().orElseThrow();
        long forgotten = newest - panel.history();
        errors.headMap(forgotten, true).clear();
        int kept = shards.values().stream()
                .mapToInt(frames ->
                        frames.size() - frames.headMap(forgotten, true).size())
                .max()
                .orElseThrow();
        return Optional.of(new Extent(newest, kept));
    }

    /** Each shard's history as it stands now, in order of the shards' names. */
    List<History> histories(DefinedPanel defined) {
        return frames().stream()
                .<History>map(frames -> KeptHistory.of(defined.panel(), defined.catalog(), frames))
                .toList();
    }

    /** By shard, and then in order of step. */
    synchronized List<List<Frame>> frames() {
        return shards.values().stream()
                .map(frames -> List.copyOf(frames.values()))
                .toList();
    }
}
