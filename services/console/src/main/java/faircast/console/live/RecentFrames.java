package faircast.console.live;

import faircast.core.history.Frame;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One panel's newest frames, by shard: as many as a chart needs, and fewer for a panel of very many series. */
final class RecentFrames {
    private static final int MAX_STEPS = 336;
    private static final int MIN_STEPS = 48;
    private static final int MAX_VALUES = 5_000_000;

    private final Map<String, NavigableMap<Long, Frame>> shards = new HashMap<>();
    private @Nullable PanelProgress progress;
    private int series;
    private long edition;

    /** @param leadIn how many older steps the panel's value rules need, to give the oldest value that is shown */
    synchronized void put(String shard, Frame frame, Instant writtenAt, int leadIn) {
        NavigableMap<Long, Frame> frames = shards.computeIfAbsent(shard, unused -> new TreeMap<>());
        List<String> before = newestIds(frames);
        frames.put(frame.step(), new Frame(frame.step(), shared(frame.series(), before), frame.values()));
        series += newestIds(frames).size() - before.size();
        while (frames.size() > shownSteps() + leadIn) {
            frames.pollFirstEntry();
        }
        if (progress == null || frame.step() > progress.newestStep()) {
            progress = new PanelProgress(frame.step(), writtenAt);
        }
        edition++;
    }

    synchronized void remove(String shard, long step) {
        NavigableMap<Long, Frame> frames = shards.get(shard);
        if (frames != null) {
            series -= newestIds(frames).size();
            frames.remove(step);
            series += newestIds(frames).size();
            edition++;
        }
    }

    synchronized Optional<PanelProgress> progress() {
        return Optional.ofNullable(progress);
    }

    synchronized long edition() {
        return edition;
    }

    synchronized int shownSteps() {
        return Math.max(MIN_STEPS, Math.min(MAX_STEPS, MAX_VALUES / Math.max(1, series)));
    }

    /** The frames of each shard that has any, in order of step. */
    synchronized List<List<Frame>> byShard() {
        return shards.values().stream()
                .filter(frames -> !frames.isEmpty())
                .map(frames -> List.copyOf(frames.values()))
                .toList();
    }

    /**
     * Reuses the id strings of the frame before. Each frame's own copy of its ids would take several times the memory
     * of its values.
     */
    private static List<String> shared(List<String> ids, List<String> before) {
        if (ids.equals(before)) {
            return before;
        }
        return ids.stream()
                .map(id -> {
                    int at = Collections.binarySearch(before, id);
                    return at < 0 ? id : before.get(at);
                })
                .toList();
    }

    private static List<String> newestIds(NavigableMap<Long, Frame> frames) {
        return frames.isEmpty() ? List.of() : frames.lastEntry().getValue().series();
    }
}
