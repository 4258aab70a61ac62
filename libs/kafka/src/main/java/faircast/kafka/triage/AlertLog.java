package faircast.kafka.triage;

import faircast.kafka.cluster.Cluster;
import faircast.kafka.cluster.Received;
import faircast.kafka.topics.Consumers;
import faircast.kafka.wire.SchemaHeader;
import faircast.kafka.wire.Topic;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;

/** Reads all of the alerts topic, from any offsets. It is for one thread. */
public final class AlertLog implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration MAX_STALL = Duration.ofSeconds(90);

    private final KafkaConsumer<byte[], byte[]> consumer;
    private final Set<TopicPartition> partitions;

    public AlertLog(Cluster cluster) {
        this.consumer =
                Consumers.ofCommitted(cluster.connection(), Map.of(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false));
        try {
            this.partitions = consumer.partitionsFor(cluster.topic(Topic.ALERTS)).stream()
                    .map(info -> new TopicPartition(info.topic(), info.partition()))
                    .collect(Collectors.toUnmodifiableSet());
            if (partitions.isEmpty()) {
                throw new TimeoutException("the broker does not know the alerts topic yet");
            }
            consumer.assign(partitions);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    public Set<TopicPartition> partitions() {
        return partitions;
    }

    /** In each partition, the offset of the first record from a time on; or its end, if there is none. */
    public Map<TopicPartition, Long> offsetsAt(Instant time) {
        Map<TopicPartition, Long> offsets = new HashMap<>(consumer.endOffsets(partitions));
        consumer.offsetsForTimes(each(partition -> time.toEpochMilli())).forEach((partition, found) -> {
            if (found != null) {
                offsets.put(partition, found.offset());
            }
        });
        return offsets;
    }

    /** Gives the handler every record that was committed before this call, and perhaps some later ones. */
    public void readToEnd(Consumer<Received> handler) {
        Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
        long lastProgress = System.nanoTime();
        while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
            Map<TopicPartition, Long> before = positions();
            poll(POLL, handler);
            if (!positions().equals(before)) {
                lastProgress = System.nanoTime();
            } else if (System.nanoTime() - lastProgress > MAX_STALL.toNanos()) {
                throw new TimeoutException("the broker has stopped sending the records of the alerts topic");
            }
        }
    }

    public void seek(Map<TopicPartition, Long> offsets) {
        offsets.forEach(consumer::seek);
    }

    /** Gives the handler the next records, waiting up to {@code wait} for the first. */
    public void poll(Duration wait, Consumer<Received> handler) {
        consumer.poll(wait).forEach(record -> handler.accept(received(record)));
    }

    /** Whether all has been read that the broker had when it last answered. */
    public boolean isAtEnd() {
        return partitions.stream()
                .allMatch(partition -> consumer.currentLag(partition).orElse(1) <= 0);
    }

    public Map<TopicPartition, Long> positions() {
        return each(consumer::position);
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }

    private Map<TopicPartition, Long> each(Function<TopicPartition, Long> value) {
        return partitions.stream().collect(Collectors.toMap(Function.identity(), value));
    }

    private static Received received(ConsumerRecord<byte[], byte[]> record) {
        return new Received(
                Topic.ALERTS,
                record.partition(),
                record.key() == null ? "" : new String(record.key(), StandardCharsets.UTF_8),
                SchemaHeader.foldIfWellFormed(record.headers(), record.value()),
                record.timestamp(),
                record.offset());
    }
}
