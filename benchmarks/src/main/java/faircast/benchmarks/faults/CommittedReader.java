package faircast.benchmarks.faults;

import faircast.benchmarks.stage.Waits;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;

/** Reads a topic that is not Faircast's, as a {@code read_committed} consumer sees it. */
final class CommittedReader {
    private static final Duration POLL = Duration.ofMillis(100);

    private CommittedReader() {}

    /** Fails if a transaction that is never ended keeps it from the end. */
    static List<ConsumerRecord<String, String>> readToEnd(String bootstrap, List<TopicPartition> partitions) {
        Map<TopicPartition, Long> ends;
        try (KafkaConsumer<String, String> consumer = consumer(bootstrap, IsolationLevel.READ_UNCOMMITTED)) {
            ends = consumer.endOffsets(partitions);
        }
        List<ConsumerRecord<String, String>> read = new ArrayList<>();
        try (KafkaConsumer<String, String> consumer = consumer(bootstrap, IsolationLevel.READ_COMMITTED)) {
            consumer.assign(partitions);
            consumer.seekToBeginning(partitions);
            Waits.until("the end of " + partitions, Duration.ZERO, () -> {
                consumer.poll(POLL).forEach(read::add);
                return ends.entrySet().stream().allMatch(end -> consumer.position(end.getKey()) >= end.getValue());
            });
        }
        return read;
    }

    private static KafkaConsumer<String, String> consumer(String bootstrap, IsolationLevel level) {
        Map<String, Object> settings = Map.of(
                ConsumerConfig.BOOTSTRAP_SERVERS_CONFIG,
                bootstrap,
                ConsumerConfig.ISOLATION_LEVEL_CONFIG,
                level.toString());
        return new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer());
    }
}
