package faircast.console.live;

import faircast.core.model.MemberWeights;
import faircast.fairness.report.CorrectedGroup;
import faircast.fairness.report.Corrections;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.cluster.Follower;
import faircast.kafka.cluster.Received;
import faircast.kafka.wire.PanelId;
import faircast.kafka.wire.StatusCodec;
import faircast.kafka.wire.Topic;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Stream;

/** Each shard's newest status, from the status topic. */
final class Statuses implements Follower.View {
    /** Absent on a cluster that lacks the topic, which may not let its schema be registered either. */
    private final Optional<StatusCodec> codec;

    private final NavigableMap<String, StatusCodec.Status> byKey = new ConcurrentSkipListMap<>();

    Statuses(Cluster cluster) {
        this.codec = cluster.has(Topic.STATUS) ? Optional.of(new StatusCodec(cluster.wire())) : Optional.empty();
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

    /** The mean over a panel's shards. One that has yet to step under new settings gives way to those that have. */
    MemberWeights weights(PanelId panel) {
        return of(panel)
                .sorted(Comparator.comparingLong(StatusCodec.Status::step))
                .map(StatusCodec.Status::weights)
                .reduce(MemberWeights.NONE, MemberWeights::plus);
    }

    /** The means over a panel's shards. */
    List<CorrectedGroup> corrections(PanelId panel) {
        Corrections all = new Corrections();
        of(panel).forEach(status -> all.add(status.corrections()));
        return all.groups();
    }

    /** A series' recent findings that stand, newest first. */
    List<StatusCodec.Mark> findings(PanelId panel, String series) {
        return of(panel)
                .flatMap(status -> status.findings().stream())
                .filter(mark -> mark.series().equals(series))
                .toList();
    }

    private Stream<StatusCodec.Status> of(PanelId panel) {
        return byKey.tailMap(panel.keyPrefix()).values().stream()
                .takeWhile(status -> status.panel().equals(panel));
    }
}
