package faircast.kafka.cluster;

import faircast.kafka.topics.Consumers;
import faircast.kafka.wire.Topic;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.TopicPartition;

/**
 * Delivers each of a topic's records at least once, across restarts, as a member of a consumer group. It is for one
 * thread.
 */
public final class Subscription implements AutoCloseable {
    /** How long the caller may take over one record, or wait before it asks again. */
    public static final Duration PATIENCE = Duration.ofMinutes(1);

    private static final Duration POLL = Duration.ofMillis(200);
    private static final int BATCH = 20;

    private final KafkaConsumer<byte[], byte[]> consumer;
    private final Topic topic;
    private final Instant since;
    private final Set<TopicPartition> newPartitions = new HashSet<>();

    /** Joins the group {@code <prefix><name>}. A group that is new starts with the records written from {@code since}. */
    public Subscription(Cluster cluster, Topic topic, String name, Instant since) {
        this.topic = topic;
        this.since = since;
        this.consumer = Consumers.ofCommitted(
                cluster.connection(),
                Map.of(
                        ConsumerConfig.GROUP_ID_CONFIG,
                        cluster.connection().prefix() + name,
                        ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG,
                        false,
                        ConsumerConfig.MAX_POLL_RECORDS_CONFIG,
                        BATCH,
                        ConsumerConfig.MAX_POLL_INTERVAL_MS_CONFIG,
                        (int) PATIENCE.toMillis() * (BATCH + 1),
                        ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG,
                        15_000));
        consumer.subscribe(List.of(cluster.topic(topic)), new PauseOnAssignment());
    }

    /**
     * Offers the next records until the taker refuses one, and returns whether it took them all. A record that is
     * refused, or at which the taker throws, is offered again before any later one of its partition.
     */
    public boolean offer(Predicate<Received> taker) {
        seekNewPartitions();
        ConsumerRecords<byte[], byte[]> batch = consumer.poll(POLL);
        Deque<ConsumerRecord<byte[], byte[]>> left = new ArrayDeque<>();
        batch.forEach(left::add);
        try {
            while (!left.isEmpty() && taker.test(Received.of(topic, left.getFirst()))) {
                left.removeFirst();
            }
        } finally {
            left.descendingIterator()
                    .forEachRemaining(record ->
                            consumer.seek(new TopicPartition(record.topic(), record.partition()), record.offset()));
        }
        if (left.size() < batch.count()) {
            commit(batch.partitions());
        }
        return left.isEmpty();
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ofSeconds(2)));
    }

    /**
     * Seeks to {@code since} where the group has no offset. That offset is committed at once, or a restart before the
     * first record would lose it.
     */
    private void seekNewPartitions() {
        if (newPartitions.isEmpty()) {
            return;
        }
        Map<TopicPartition, OffsetAndMetadata> committed = consumer.committed(newPartitions);
        Map<TopicPartition, Long> times = new HashMap<>();
        newPartitions.stream()
                .filter(partition -> committed.get(partition) == null)
                .forEach(partition -> times.put(partition, since.toEpochMilli()));
        Map<TopicPartition, Long> ends = consumer.endOffsets(times.keySet());
        Map<TopicPartition, OffsetAndTimestamp> firsts = consumer.offsetsForTimes(times);
        ends.forEach((partition, end) -> {
            OffsetAndTimestamp first = firsts.get(partition);
            consumer.seek(partition, first == null ? end : first.offset());
        });
        commit(times.keySet());
        consumer.resume(newPartitions);
        newPartitions.clear();
    }

    private void commit(Set<TopicPartition> partitions) {
        consumer.commitSync(partitions.stream()
                .collect(Collectors.toMap(
                        Function.identity(), partition -> new OffsetAndMetadata(consumer.position(partition)))));
    }

    /** Pauses each newly assigned partition until {@link #seekNewPartitions} has set its offset. */
    private final class PauseOnAssignment implements ConsumerRebalanceListener {
        @Override
        public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
            consumer.pause(partitions);
            newPartitions.addAll(partitions);
        }

        @Override
        public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
            newPartitions.removeAll(partitions);
        }
    }
}
