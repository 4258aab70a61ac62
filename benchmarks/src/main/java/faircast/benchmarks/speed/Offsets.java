package faircast.benchmarks.speed;

import faircast.benchmarks.stage.Waits;
import faircast.kafka.cluster.Connection;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;

/** How far the services have come, asked of the broker, so that watching them costs next to nothing. */
final class Offsets implements AutoCloseable {
    private static final Duration PAUSE = Duration.ofMillis(50);

    private final Connection connection;
    private final Admin admin;

    Offsets(Connection connection) {
        this.connection = connection;
        this.admin = Admin.create(connection.clientProperties(Map.of()));
    }

    /** How many committed records a topic holds, counting a marker for each transaction too. */
    long written(String topic) {
        Map<TopicPartition, OffsetSpec> latest = new HashMap<>();
        IntStream.range(0, connection.partitions())
                .forEach(partition -> latest.put(new TopicPartition(topic, partition), OffsetSpec.latest()));
        return answer(admin.listOffsets(latest, new ListOffsetsOptions(IsolationLevel.READ_COMMITTED))
                        .all())
                .values()
                .stream()
                .mapToLong(end -> end.offset())
                .sum();
    }

    /** Waits until a role has committed all that these topics hold now, one topic after another. */
    void awaitRead(String role, List<String> topics) {
        for (String topic : topics) {
            // The committed offset may stop just before a partition's last transaction marker.
            long end = written(topic) - connection.partitions();
            Waits.until(role + " to read " + topic, PAUSE, () -> read(role, topic) >= end);
        }
    }

    private long read(String role, String topic) {
        return answer(admin.listConsumerGroupOffsets(connection.prefix() + role).partitionsToOffsetAndMetadata())
                .entrySet()
                .stream()
                .filter(offset -> offset.getKey().topic().equals(topic))
                .mapToLong(offset -> offset.getValue().offset())
                .sum();
    }

    private static <T> T answer(KafkaFuture<T> future) {
        return future.toCompletionStage().toCompletableFuture().join();
    }

    @Override
    public void close() {
        admin.close();
    }
}
