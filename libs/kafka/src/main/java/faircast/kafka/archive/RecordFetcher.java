package faircast.kafka.archive;

import faircast.kafka.cluster.Cluster;
import faircast.kafka.topics.Consumers;
import faircast.kafka.wire.Topic;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;

/** Reads single records by their offsets. One caller is served at a time. */
public final class RecordFetcher implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration MAX_TIME = Duration.ofSeconds(25);

    private final Cluster cluster;
    private final KafkaConsumer<byte[], byte[]> consumer;

    public RecordFetcher(Cluster cluster) {
        this.cluster = cluster;
        // A fetch at a partition's end would otherwise hold up the next one for half a second.
        this.consumer =
                Consumers.ofCommitted(cluster.connection(), Map.of(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 10));
    }

    /** Gives each record's key and value, in no order. One that has just been replaced and compacted away is left out. */
    public synchronized void fetch(Topic topic, List<StepIndex.Place> places, BiConsumer<String, byte[]> taker) {
        long deadline = System.nanoTime() + MAX_TIME.toNanos();
        places.stream()
                .collect(Collectors.groupingBy(
                        place -> new TopicPartition(cluster.topic(topic), place.partition()),
                        Collectors.mapping(StepIndex.Place::offset, Collectors.toCollection(TreeSet::new))))
                .forEach((partition, offsets) -> fetch(partition, offsets, taker, deadline));
    }

    @Override
    public synchronized void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }

    private void fetch(
            TopicPartition partition, NavigableSet<Long> wanted, BiConsumer<String, byte[]> taker, long deadline) {
        consumer.assign(List.of(partition));
        consumer.seek(partition, wanted.first());
        while (!wanted.isEmpty()) {
            if (System.nanoTime() - deadline > 0) {
                throw new TimeoutException("the broker did not send the records of " + partition + " in time");
            }
            if (consumer.position(partition) < wanted.first()) {
                consumer.seek(partition, wanted.first());
            }
            for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
                if (wanted.contains(record.offset())) {
                    taker.accept(new String(record.key(), StandardCharsets.UTF_8), record.value());
                }
            }
            wanted.headSet(consumer.position(partition)).clear();
        }
    }
}
