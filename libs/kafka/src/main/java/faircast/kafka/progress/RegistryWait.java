package faircast.kafka.progress;

import faircast.InputProgress;
import faircast.ProgressRecord;
import faircast.kafka.cluster.Connection;
import faircast.kafka.registry.SchemaRegistry;
import faircast.kafka.source.TopicSample;
import faircast.kafka.topics.Consumers;
import faircast.kafka.wire.BadRecordException;
import faircast.kafka.wire.Topic;
import faircast.kafka.wire.Wire;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.avro.Schema;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/** Counts the observations that wait for the registry while it is down, when no other record can be decoded. */
public final class RegistryWait {
    private RegistryWait() {}

    /** Takes every record to have been written with this release's schema. One of another layout fails to decode. */
    private static final class OwnSchema implements SchemaRegistry {
        @Override
        public int idOf(String subject, Schema schema) {
            return 0;
        }

        @Override
        public Optional<Schema> schemaOf(int id) {
            return Optional.of(ProgressRecord.getClassSchema());
        }
    }

    /** Absent if the topic is missing, or cannot be read so. */
    public static Optional<Long> count(Connection connection) {
        Wire wire = new Wire(new OwnSchema(), connection.prefix());
        ProgressCodec codec = new ProgressCodec(wire);
        KafkaConsumer<byte[], byte[]> consumer = Consumers.ofCommitted(connection, Map.of());
        try {
            Map<TopicPartition, Long> starts = consumer.partitionsFor(wire.topic(Topic.PROGRESS)).stream()
                    .collect(Collectors.toMap(info -> new TopicPartition(info.topic(), info.partition()), info -> 0L));
            if (starts.isEmpty()) {
                return Optional.empty();
            }
            Map<String, Long> byKey = new HashMap<>();
            TopicSample.readFrom(
                    connection,
                    starts,
                    record -> byKey.put(
                            Arrays.toString(record.key()),
                            Optional.ofNullable(record.value())
                                    .map(codec::decode)
                                    .map(ProgressRecord::getInput)
                                    .map(InputProgress::getAwaitingRegistry)
                                    .orElse(0L)));
            return Optional.of(
                    byKey.values().stream().mapToLong(Long::longValue).sum());
        } catch (BadRecordException | KafkaException e) {
            return Optional.empty();
        } finally {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }
}
