package faircast.kafka.feed;

import faircast.core.intake.ClosingRule;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.cluster.Received;
import faircast.kafka.cluster.TopicReader;
import faircast.kafka.panels.DefinedPanel;
import faircast.kafka.wire.FrameAssembly;
import faircast.kafka.wire.FrameKey;
import faircast.kafka.wire.Topic;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalLong;
import java.util.TreeMap;

/** How far each shard of a panel has come, as the frames topic shows it. It is for one thread. */
final class ClosedSteps implements AutoCloseable {
    private final Cluster cluster;
    private final TopicReader reader;

    /** By shard, step and key. They are decoded only when asked for, since most are soon replaced by newer ones. */
    private final Map<String, NavigableMap<Long, Map<String, Received>>> newest = new HashMap<>();

    private final Map<String, String> shards = new HashMap<>();
    private DefinedPanel defined;

    /** It knows nothing until {@link #catchUp}. */
    ClosedSteps(Cluster cluster, DefinedPanel defined) {
        this.cluster = cluster;
        this.reader = new TopicReader(cluster, Topic.FRAMES);
        this.defined = defined;
    }

    /** Takes a later version of the same panel, and returns whether this is one. */
    boolean follow(DefinedPanel later) {
        if (!later.id().equals(defined.id())) {
            return false;
        }
        if (later.version() != defined.version()) {
            shards.clear();
        }
        defined = later;
        return true;
    }

    void catchUp() {
        reader.readToEnd(record -> {
            if (isOwn(record)) {
                keep(record);
            }
        });
    }

    /** See {@link Sender#awaitClosed}. */
    boolean await(long step, Duration maxSilence) {
        List<String> awaited = defined.catalog().series().keySet().stream()
                .map(this::shardOf)
                .distinct()
                .toList();
        long lastHeard = System.nanoTime();
        while (awaited.stream().anyMatch(shard -> newestOf(shard) < step)) {
            List<Received> own = reader.poll().stream().filter(this::isOwn).toList();
            own.forEach(this::keep);
            if (!own.isEmpty()) {
                lastHeard = System.nanoTime();
            } else if (System.nanoTime() - lastHeard > maxSilence.toNanos()) {
                return false;
            }
        }
        return true;
    }

    boolean hasAny() {
        return newest.values().stream().anyMatch(frames -> !frames.isEmpty());
    }

    private boolean isOwn(Received record) {
        return record.key().startsWith(defined.id().keyPrefix());
    }

    String shardOf(String series) {
        return shards.computeIfAbsent(series, id -> defined.panel().sharding().shardOf(id, defined.catalog()));
    }

    /** The newest step that a series' shard has closed; {@link Long#MIN_VALUE} if it has closed none. */
    long newestFor(String series) {
        return newestOf(shardOf(series));
    }

    long newestOf(String shard) {
        return framesOf(shard).isEmpty() ? Long.MIN_VALUE : framesOf(shard).lastKey();
    }

    /** When a shard's newest frame was written, in epoch milliseconds. */
    OptionalLong writtenAt(String shard) {
        return framesOf(shard).getOrDefault(newestOf(shard), Map.of()).values().stream()
                .mapToLong(Received::timestamp)
                .min();
    }

    /** The series in each of a shard's newest frames, oldest first. */
    List<List<String>> recentSeries(String shard) {
        List<List<String>> recent = new ArrayList<>();
        FrameAssembly assembly = new FrameAssembly(cluster.wire());
        framesOf(shard).values().stream()
                .flatMap(chunks -> chunks.values().stream())
                .forEach(chunk -> assembly.accept(
                        chunk.key(), chunk.value(), (key, frame) -> recent.add(frame.series()), key -> {}));
        return recent;
    }

    @Override
    public void close() {
        reader.close();
    }

    private NavigableMap<Long, Map<String, Received>> framesOf(String shard) {
        return newest.getOrDefault(shard, Collections.emptyNavigableMap());
    }

    private void keep(Received record) {
        FrameKey key = FrameKey.parse(record.key());
        NavigableMap<Long, Map<String, Received>> frames =
                newest.computeIfAbsent(key.shard(), unused -> new TreeMap<>());
        if (record.value() != null) {
            frames.computeIfAbsent(key.step(), unused -> new TreeMap<>()).put(record.key(), record);
        } else if (frames.containsKey(key.step())) {
            frames.get(key.step()).remove(record.key());
        }
        if (frames.size() > ClosingRule.LIVENESS_STEPS) {
            frames.pollFirstEntry();
        }
    }
}
