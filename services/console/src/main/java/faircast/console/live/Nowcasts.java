package faircast.console.live;

import faircast.Nowcast;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.cluster.Follower;
import faircast.kafka.cluster.Received;
import faircast.kafka.wire.ForecastCodec;
import faircast.kafka.wire.NowcastCodec;
import faircast.kafka.wire.PanelId;
import faircast.kafka.wire.Topic;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Each series' newest nowcast. They are kept as bytes, since few are ever asked for. */
final class Nowcasts implements Follower.View {
    /** Absent on a cluster that lacks the topic, which may not let its schema be registered either. */
    private final Optional<NowcastCodec> codec;

    private final Map<String, byte[]> byKey = new ConcurrentHashMap<>();

    Nowcasts(Cluster cluster) {
        this.codec = cluster.has(Topic.NOWCASTS) ? Optional.of(new NowcastCodec(cluster.wire())) : Optional.empty();
    }

    @Override
    public void accept(Received record) {
        byKey.compute(record.key(), (key, earlier) -> record.value());
    }

    Optional<Nowcast> of(PanelId panel, String series) {
        return Optional.ofNullable(byKey.get(ForecastCodec.key(panel.name(), series)))
                .flatMap(bytes -> codec.map(reader -> reader.decode(bytes)))
                .filter(nowcast -> nowcast.getGeneration() == panel.generation());
    }
}
