package faircast.kafka.source;

import static faircast.kafka.topics.Answers.answer;

import faircast.core.InputException;
import faircast.core.settings.Spelling;
import faircast.kafka.cluster.Connection;
import faircast.kafka.wire.PanelId;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** Asks the broker about users' topics, and how far panels have read them. Any thread may, and any call may throw {@link KafkaException}. */
public final class SourceTopics implements AutoCloseable {
    private static final int TIMEOUT_MILLIS = 15_000;
    private static final long CREATED_BYTES = 4L << 30;

    private final Connection connection;
    private final Admin admin;

    /** A topic's partitions, and its id, which is another once it has been deleted and made again. */
    public record Layout(Uuid id, List<TopicPartition> partitions) {}

    /** For each partition, the offset that a panel reads next, and where the committed records end. */
    public record Place(Map<TopicPartition, Long> next, Map<TopicPartition, Long> ends) {
        public long lag() {
            return lagBehind(this);
        }

        /** How many of the records that were there at an earlier time are still unread. */
        public long lagBehind(Place earlier) {
            return earlier.ends.entrySet().stream()
                    .mapToLong(end -> Math.max(0, end.getValue() - next.getOrDefault(end.getKey(), Long.MAX_VALUE)))
                    .sum();
        }
    }

    public SourceTopics(Connection connection) {
        this.connection = connection;
        this.admin = Admin.create(connection.clientProperties(Map.of(
                AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, TIMEOUT_MILLIS,
                AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, TIMEOUT_MILLIS)));
    }

    /** The error for a name that no topic has. */
    public InputException unknown(String topic) {
        return new InputException("there is no topic " + topic
                + Spelling.nearest(topic, answer(admin.listTopics().names()))
                        .map(nearest -> "; did you mean " + nearest + "?")
                        .orElse(""));
    }

    /** Absent if there is no such topic. */
    public Optional<Layout> layoutOf(String topic) {
        try {
            return answer(admin.describeTopics(List.of(topic)).allTopicNames()).values().stream()
                    .findFirst()
                    .map(found -> new Layout(
                            found.topicId(),
                            found.partitions().stream()
                                    .map(info -> new TopicPartition(topic, info.partition()))
                                    .toList()));
        } catch (UnknownTopicOrPartitionException e) {
            return Optional.empty();
        }
    }

    /** Absent if there is no such topic. */
    public Optional<Place> placeOf(PanelId panel, String topic) {
        return placeOfGroup(Source.groupOf(connection.prefix(), panel), topic);
    }

    /** The same for any consumer group. */
    public Optional<Place> placeOfGroup(String group, String topic) {
        return layoutOf(topic).map(layout -> {
            Map<TopicPartition, OffsetAndMetadata> committed =
                    answer(admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata());
            Map<TopicPartition, Long> next = offsets(layout, OffsetSpec.earliest());
            next.replaceAll((partition, first) -> Math.max(
                    first,
                    Objects.requireNonNullElse(committed.get(partition), new OffsetAndMetadata(0))
                            .offset()));
            return new Place(next, offsets(layout, OffsetSpec.latest()));
        });
    }

    /** A member that has died counts until its session ends. */
    public boolean hasMembers(String group) {
        try {
            return answer(admin.describeConsumerGroups(List.of(group)).all()).values().stream()
                    .anyMatch(found -> !found.members().isEmpty());
        } catch (GroupIdNotFoundException e) {
            return false;
        }
    }

    /**
     * For the embedded broker. The topic has one partition, which keeps records in order whatever their keys. It is
     * limited by size and not by age, since a producer may stamp old data with its own time, which the source may need.
     */
    public void create(String topic) {
        NewTopic described = new NewTopic(topic, 1, (short) 1)
                .configs(Map.of(
                        TopicConfig.RETENTION_MS_CONFIG,
                        "-1",
                        TopicConfig.RETENTION_BYTES_CONFIG,
                        Long.toString(CREATED_BYTES),
                        TopicConfig.SEGMENT_BYTES_CONFIG,
                        Long.toString(CREATED_BYTES / 16)));
        answer(admin.createTopics(List.of(described)).all());
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }

    private Map<TopicPartition, Long> offsets(Layout layout, OffsetSpec which) {
        Map<TopicPartition, OffsetSpec> wanted =
                layout.partitions().stream().collect(Collectors.toMap(Function.identity(), partition -> which));
        Map<TopicPartition, Long> offsets = new HashMap<>();
        answer(admin.listOffsets(wanted, new ListOffsetsOptions(IsolationLevel.READ_COMMITTED))
                        .all())
                .forEach((partition, found) -> offsets.put(partition, found.offset()));
        return offsets;
    }
}
