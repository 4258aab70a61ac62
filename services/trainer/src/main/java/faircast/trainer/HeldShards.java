package faircast.trainer;

import faircast.core.history.Frame;
import faircast.core.panel.Panel;
import faircast.core.panel.Training;
import faircast.core.training.TrainingSample;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/**
 * A panel's shards, of which it holds the frames of those that a {@link TrainingSample} may take. That is a guess, made
 * as frames arrive. The sample itself is drawn at each round, so a wrong guess costs time and changes no model.
 */
final class HeldShards {
    /** So that a panel can lose a fifth of its series before a dropped shard is needed again. */
    private static final double MARGIN = 1.25;

    private final Map<String, ShardFrames> shards = new HashMap<>();
    /** The size of each held shard, in the sample's order. */
    private NavigableMap<String, Long> sizes = new TreeMap<>(TrainingSample.order(Limits.DEFAULT.seed));

    private Limits limits = Limits.DEFAULT;
    private long totalSize;
    private int minHeld = 1;

    /** The settings that a sample depends on. */
    record Limits(int seed, long sample, int history) {
        /** For frames that come before their panel does. */
        static final Limits DEFAULT = new Limits(0, Training.DEFAULT_SAMPLE, Panel.MOST_HISTORY);

        static Limits of(Panel panel) {
            return new Limits(panel.training().seed(), panel.training().sample(), panel.history());
        }
    }

    void put(String name, Frame frame, Limits present) {
        if (!present.equals(limits)) {
            limits = present;
            sizes = new TreeMap<>(TrainingSample.order(limits.seed));
            totalSize = 0;
            shards.forEach(this::measure);
        }
        ShardFrames shard = shards.computeIfAbsent(name, unused -> new ShardFrames());
        shard.put(frame);
        measure(name, shard);
        while (sizes.size() > minHeld && totalSize - sizes.lastEntry().getValue() >= MARGIN * limits.sample) {
            Map.Entry<String, Long> last = sizes.pollLastEntry();
            totalSize -= last.getValue();
            Objects.requireNonNull(shards.get(last.getKey())).drop();
        }
    }

    void remove(String name, long step) {
        shards.computeIfPresent(name, (unused, shard) -> {
            shard.remove(step);
            measure(name, shard);
            return shard.isEmpty() ? null : shard;
        });
    }

    private void measure(String name, ShardFrames shard) {
        totalSize -= Objects.requireNonNullElse(sizes.remove(name), 0L);
        if (shard.isHeld() && !shard.isEmpty()) {
            long size = TrainingSample.sizeOf(shard.meanSeries(), Math.min(shard.count(), limits.history));
            sizes.put(name, size);
            totalSize += size;
        }
    }

    /** From now on, so many of the first shards are not dropped, whatever their sizes. */
    void holdAtLeast(int count) {
        minHeld = count;
    }

    int minHeld() {
        return minHeld;
    }

    /** By name, the dropped ones too. */
    Map<String, ShardFrames> all() {
        return Collections.unmodifiableMap(shards);
    }
}
