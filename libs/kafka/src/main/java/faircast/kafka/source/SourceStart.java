package faircast.kafka.source;

import faircast.core.InputException;
import faircast.core.panel.Panel;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.cluster.Transaction;
import faircast.kafka.topics.Consumers;
import faircast.kafka.wire.PanelId;
import faircast.kafka.wire.Topic;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * Where a new source starts. A reader that has no place starts at the topic's start. For {@code source.from: end}, the
 * place is written with the panel's record, so that nothing is missed between the two, however late the reader starts.
 */
public final class SourceStart {
    private SourceStart() {}

    /** Throws {@link InputException} if the panel has a source that cannot be used. */
    public static void send(Cluster cluster, Transaction transaction, PanelId id, Optional<Panel> before, Panel panel) {
        Source.of(panel).ifPresent(source -> {
            if (Stream.of(Topic.OBSERVATIONS, Topic.REJECTS).map(cluster::topic).anyMatch(source.topic()::equals)) {
                throw panel.settings().invalid(Source.TOPIC, "must not be a topic that the source itself writes to");
            }
            if (source.startsAtEnd() && !before.flatMap(Source::topicOf).equals(Optional.of(source.topic()))) {
                sendEnds(cluster, transaction, id, source.topic());
            }
        });
    }

    private static void sendEnds(Cluster cluster, Transaction transaction, PanelId id, String topic) {
        try (KafkaConsumer<byte[], byte[]> consumer = Consumers.ofCommitted(
                cluster.connection(),
                Map.of(
                        ConsumerConfig.GROUP_ID_CONFIG,
                        Source.groupOf(cluster.connection().prefix(), id),
                        ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG,
                        false))) {
            List<TopicPartition> partitions = consumer.partitionsFor(topic).stream()
                    .map(info -> new TopicPartition(topic, info.partition()))
                    .toList();
            Map<TopicPartition, OffsetAndMetadata> ends = new HashMap<>();
            consumer.endOffsets(partitions)
                    .forEach((partition, end) -> ends.put(partition, new OffsetAndMetadata(end)));
            if (!ends.isEmpty()) {
                transaction.sendOffsets(ends, consumer.groupMetadata());
            }
        }
    }
}
