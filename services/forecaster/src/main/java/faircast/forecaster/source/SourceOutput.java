package faircast.forecaster.source;

import faircast.forecaster.runtime.Codecs;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.cluster.Transaction;
import faircast.kafka.source.Mapped;
import faircast.kafka.wire.Topic;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * Writes a source's observations, its rejects and its place in one transaction. They are gathered first, since an open
 * transaction holds up every other panel's observations.
 */
final class SourceOutput implements AutoCloseable {
    private static final long MIN_GAP_NANOS = Duration.ofMillis(100).toNanos();

    /** The broker forgets the offsets of a group that has been quiet for some days. */
    private static final long MAX_GAP_NANOS = Duration.ofMinutes(10).toNanos();

    private final Codecs codecs;
    private final Transaction transaction;
    private List<Mapped> gathered = new ArrayList<>();
    private Map<TopicPartition, OffsetAndMetadata> committed = Map.of();
    private long committedNanos = System.nanoTime() - MIN_GAP_NANOS;

    /** Fences whoever read this panel's source before, and aborts what they had not committed. */
    SourceOutput(Cluster cluster, String panel, Codecs codecs) {
        this.codecs = codecs;
        this.transaction = Transaction.begin(cluster, "source." + panel);
    }

    void add(List<Mapped> records) {
        gathered.addAll(records);
    }

    /** Returns the records that it has committed, if it was time to. */
    List<Mapped> commitIfDue(Map<TopicPartition, OffsetAndMetadata> offsets, ConsumerGroupMetadata group) {
        boolean hasNews = !gathered.isEmpty() || !offsets.equals(committed);
        if (System.nanoTime() - committedNanos < (hasNews ? MIN_GAP_NANOS : MAX_GAP_NANOS)) {
            return List.of();
        }
        List<Mapped> records = gathered;
        gathered = new ArrayList<>();
        Instant now = Instant.now();
        for (Mapped mapped : records) {
            mapped.observations()
                    .forEach(each -> transaction.send(
                            Topic.OBSERVATIONS, codecs.observations().encode(each)));
            mapped.reject(codecs.rejects(), now).ifPresent(reject -> transaction.send(Topic.REJECTS, reject));
        }
        transaction.sendOffsets(offsets, group);
        transaction.commitAndGoOn();
        committed = offsets;
        committedNanos = System.nanoTime();
        return records;
    }

    @Override
    public void close() {
        transaction.close();
    }
}
