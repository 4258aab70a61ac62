package faircast.kafka.triage;

import faircast.kafka.cluster.Cluster;
import faircast.kafka.topics.Consumers;
import faircast.kafka.wire.Topic;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * Chooses which of the processes that share a route posts for it, and keeps the route's place in the alerts topic.
 *
 * <p>An incident's alerts lie on several partitions, so one process must see them all. It is the member of the route's
 * consumer group that has partition 0, and it commits the offsets of every partition. It is for one thread.
 */
public final class RouteLease implements AutoCloseable {
    private static final int SESSION_MILLIS = 15_000;

    /** Taking over reads two topics between polls. */
    private static final int MAX_POLL_MILLIS = 20 * 60_000;

    private final KafkaConsumer<byte[], byte[]> member;
    private final TopicPartition first;
    private boolean isHeld;
    private long term;

    /** Joins the group {@code <prefix>webhook.<route>}. */
    public RouteLease(Cluster cluster, String route) {
        this.first = new TopicPartition(cluster.topic(Topic.ALERTS), 0);
        this.member = Consumers.ofCommitted(
                cluster.connection(),
                Map.of(
                        ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG,
                        false,
                        ConsumerConfig.GROUP_ID_CONFIG,
                        cluster.connection().prefix() + "webhook." + route,
                        ConsumerConfig.MAX_POLL_INTERVAL_MS_CONFIG,
                        MAX_POLL_MILLIS,
                        ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG,
                        SESSION_MILLIS));
        member.subscribe(List.of(first.topic()), new Listener());
    }

    /** Absent while another process has the lease. The number changes whenever another may have had it in between. */
    public OptionalLong renew(Duration wait) {
        member.poll(wait);
        return isHeld ? OptionalLong.of(term) : OptionalLong.empty();
    }

    /** Of those partitions that have one. */
    public Map<TopicPartition, OffsetAndMetadata> committed(Set<TopicPartition> partitions) {
        Map<TopicPartition, OffsetAndMetadata> committed = new HashMap<>(member.committed(partitions));
        committed.values().removeIf(offset -> offset == null);
        return committed;
    }

    /** Fails if the group has gone on without this process. */
    public void commit(Map<TopicPartition, Long> offsets, String note) {
        Map<TopicPartition, OffsetAndMetadata> noted = new HashMap<>();
        offsets.forEach((partition, offset) -> noted.put(partition, new OffsetAndMetadata(offset, note)));
        member.commitSync(noted);
    }

    @Override
    public void close() {
        member.close(CloseOptions.timeout(Duration.ofSeconds(2)));
    }

    private final class Listener implements ConsumerRebalanceListener {
        @Override
        public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
            member.pause(partitions);
            if (partitions.contains(first)) {
                isHeld = true;
                term++;
            }
        }

        @Override
        public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
            isHeld &= !partitions.contains(first);
        }
    }
}
