package faircast.kafka.source;

import faircast.kafka.cluster.Cluster;
import faircast.kafka.cluster.Connection;
import faircast.kafka.topics.Consumers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;

/** A look at a topic, which joins no group and moves no offset. */
public final class TopicSample {
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration MAX_TIME = Duration.ofSeconds(20);
    private static final long MAX_BYTES = 32L << 20;

    private TopicSample() {}

    /** About so many of its newest records, shared evenly among its partitions; fewer if they are large. */
    public static List<SourceRecord> newest(Cluster cluster, SourceTopics.Layout layout, int count) {
        KafkaConsumer<byte[], byte[]> consumer = Consumers.ofCommitted(cluster.connection(), Map.of());
        try {
            consumer.assign(layout.partitions());
            Map<TopicPartition, Long> ends = new HashMap<>(consumer.endOffsets(layout.partitions()));
            // The last offset of a transaction is its marker, and no record.
            long each = Math.max(2, count / ends.size());
            consumer.beginningOffsets(layout.partitions())
                    .forEach((partition, first) ->
                            consumer.seek(partition, Math.max(first, ends.getOrDefault(partition, first) - each)));
            return readTo(ends, consumer);
        } finally {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    /** Gives every record that the topic still has, from these offsets to its present end. */
    public static void readFrom(
            Connection connection, Map<TopicPartition, Long> offsets, Consumer<SourceRecord> taker) {
        KafkaConsumer<byte[], byte[]> consumer = Consumers.ofCommitted(connection, Map.of());
        try {
            consumer.assign(offsets.keySet());
            offsets.forEach(consumer::seek);
            Map<TopicPartition, Long> ends = consumer.endOffsets(offsets.keySet());
            for (long heard = System.nanoTime(); isBefore(ends, consumer); ) {
                ConsumerRecords<byte[], byte[]> records = consumer.poll(POLL);
                records.forEach(record -> taker.accept(SourceRecord.of(record)));
                heard = records.isEmpty() ? heard : System.nanoTime();
                if (System.nanoTime() - heard > MAX_TIME.toNanos()) {
                    throw new TimeoutException("the broker has stopped sending the records of " + offsets.keySet());
                }
            }
        } finally {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    private static boolean isBefore(Map<TopicPartition, Long> ends, KafkaConsumer<byte[], byte[]> consumer) {
        return ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue());
    }

    private static List<SourceRecord> readTo(Map<TopicPartition, Long> ends, KafkaConsumer<byte[], byte[]> consumer) {
        List<SourceRecord> records = new ArrayList<>();
        long deadline = System.nanoTime() + MAX_TIME.toNanos();
        long bytes = 0;
        while (bytes < MAX_BYTES && System.nanoTime() - deadline < 0 && isBefore(ends, consumer)) {
            for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
                if (record.offset() < ends.getOrDefault(new TopicPartition(record.topic(), record.partition()), 0L)) {
                    records.add(SourceRecord.of(record));
                    bytes += record.serializedValueSize();
                }
            }
        }
        return records;
    }
}
