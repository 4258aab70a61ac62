package faircast.kafka.progress;

import faircast.InputProgress;
import faircast.ProgressRecord;
import faircast.ShardProgress;
import faircast.SourceProgress;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.cluster.Follower;
import faircast.kafka.cluster.Received;
import faircast.kafka.wire.PanelId;
import faircast.kafka.wire.Topic;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Stream;

/** The newest record of each key of the progress topic. Any thread may read it. */
public final class ProgressView implements Follower.View {
    /** Absent on a cluster that lacks the topic, which may not let its schema be registered either. */
    private final Optional<ProgressCodec> codec;

    private final NavigableMap<String, ProgressRecord> byKey = new ConcurrentSkipListMap<>();

    public ProgressView(Cluster cluster) {
        this.codec = cluster.has(Topic.PROGRESS) ? Optional.of(new ProgressCodec(cluster.wire())) : Optional.empty();
    }

    @Override
    public void accept(Received record) {
        byte[] value = record.value();
        if (value == null) {
            byKey.remove(record.key());
        } else {
            byKey.put(record.key(), codec.orElseThrow().decode(value));
        }
    }

    /** Observations that have been read, and wait for the registry. Their panels cannot be known until it answers. */
    public long awaitingRegistry() {
        return inputs().mapToLong(InputProgress::getAwaitingRegistry).sum();
    }

    /** Observations that wait for their panel to be defined, by its name. */
    public SortedMap<String, Long> awaitingPanel() {
        SortedMap<String, Long> counts = new TreeMap<>();
        inputs().forEach(input ->
                input.getAwaitingPanel().forEach((panel, count) -> counts.merge(panel, count, Long::sum)));
        return counts;
    }

    /** The newest time that has been sent on to the panel's shards. */
    Optional<Long> newestRouted(PanelId panel) {
        return inputs().map(input -> input.getNewest().get(panel.keyPrefix()))
                .filter(Objects::nonNull)
                .max(Long::compare);
    }

    List<ShardProgress> shards(PanelId panel) {
        return under(panel.keyPrefix())
                .map(ProgressRecord::getShard)
                .filter(Objects::nonNull)
                .toList();
    }

    Optional<SourceProgress> source(PanelId panel) {
        return Optional.ofNullable(byKey.get(ProgressCodec.sourceKey(panel))).map(ProgressRecord::getSource);
    }

    private Stream<InputProgress> inputs() {
        return under("/").map(ProgressRecord::getInput).filter(Objects::nonNull);
    }

    private Stream<ProgressRecord> under(String prefix) {
        return byKey.subMap(prefix, prefix + Character.MAX_VALUE).values().stream();
    }
}
