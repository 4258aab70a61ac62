package faircast.forecaster.source;

import faircast.SourceProgress;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.progress.ProgressCodec;
import faircast.kafka.wire.Keyed;
import faircast.kafka.wire.PanelId;
import faircast.kafka.wire.Topic;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.KafkaException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Publishes the readers' reports when they change. It is in no transaction, so that a reader that cannot commit is heard too. */
final class ReportPublisher implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ReportPublisher.class);

    private final Cluster cluster;
    private final Optional<ProgressCodec> codec;
    private final Predicate<PanelId> hasSource;
    private final Producer<byte[], byte[]> producer;
    private final Map<PanelId, SourceProgress> published = new ConcurrentHashMap<>();

    ReportPublisher(Cluster cluster, Optional<ProgressCodec> codec, Predicate<PanelId> hasSource) {
        this.cluster = cluster;
        this.codec = codec;
        this.hasSource = hasSource;
        this.producer = cluster.producer();
    }

    void publish(Collection<SourceReader> readers) {
        if (codec.isEmpty()) {
            return;
        }
        for (SourceReader reader : readers) {
            PanelId panel = reader.defined().id();
            SourceProgress progress = reader.report().toRecord();
            if (!progress.equals(published.put(panel, progress))) {
                send(panel, codec.get().encode(panel, progress));
            }
        }
        for (PanelId panel : List.copyOf(published.keySet())) {
            if (!hasSource.test(panel)) {
                published.remove(panel);
                send(panel, Keyed.tombstone(ProgressCodec.sourceKey(panel)));
            }
        }
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }

    /** A report that was not written is forgotten, and so is sent again. */
    @SuppressWarnings("FutureReturnValueIgnored") // The callback has the outcome.
    private void send(PanelId panel, Keyed record) {
        try {
            producer.send(cluster.record(Topic.PROGRESS, record), (where, problem) -> {
                if (problem != null) {
                    published.remove(panel);
                }
            });
        } catch (KafkaException e) {
            LOG.debug("Cannot publish the progress of {}", panel.name(), e);
            published.remove(panel);
        }
    }
}
