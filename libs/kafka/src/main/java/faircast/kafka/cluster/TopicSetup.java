package faircast.kafka.cluster;

import static faircast.kafka.topics.Answers.answer;

import faircast.core.InputException;
import faircast.kafka.topics.TopicOverrides;
import faircast.kafka.wire.Topic;
import faircast.kafka.wire.Wire;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.record.TimestampType;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Creates the topics that are missing, and checks that the existing ones will not delete records that are still needed.
 */
final class TopicSetup {
    private static final Logger LOG = LoggerFactory.getLogger(TopicSetup.class);
    private static final Duration WEEK = Duration.ofDays(7);
    private static final Duration REJECTS_KEPT = Duration.ofDays(30);
    /**
     * A panel record is checked against the one before it, so compaction must keep that one for a refused record to
     * stay refused.
     */
    private static final Duration PANELS_KEPT = Duration.ofDays(365);

    // These are read whole, so more partitions would gain nothing. Rejects are sent again in the order
    // that they came in, which only one partition keeps: many share a millisecond.
    private static final Set<Topic> SINGLE_PARTITION = EnumSet.of(
            Topic.PANELS,
            Topic.SERIES,
            Topic.MODELS,
            Topic.STATUS,
            Topic.RELATED,
            Topic.REJECTS,
            Topic.PROGRESS,
            Topic.TRIAGE);

    /** Later releases added these. An installation whose topics were made beforehand must still start without them. */
    private static final Set<Topic> OPTIONAL =
            EnumSet.of(Topic.STATUS, Topic.RELATED, Topic.PROGRESS, Topic.ARCHIVE, Topic.TRIAGE, Topic.NOWCASTS);

    private final Admin admin;
    private final Connection connection;
    private final Wire wire;
    private final Replication replication;
    private final TopicOverrides overrides;

    TopicSetup(Admin admin, Connection connection, Wire wire, Replication replication) {
        this.admin = admin;
        this.connection = connection;
        this.wire = wire;
        this.replication = replication;
        this.overrides = new TopicOverrides(connection.properties());
    }

    /** Returns the optional topics that are missing, and that this client may not create. */
    Set<Topic> run() {
        Set<String> names = answer(admin.listTopics().names());
        Map<Boolean, List<Topic>> topics =
                Stream.of(Topic.values()).collect(Collectors.groupingBy(topic -> names.contains(wire.topic(topic))));
        checkCompaction(topics.getOrDefault(true, List.of()));
        return topics.containsKey(false) ? create(topics.getOrDefault(false, List.of())) : Set.of();
    }

    private Set<Topic> create(List<Topic> missing) {
        short replicas = replication.forNewTopics();
        Map<String, KafkaFuture<Void>> created = admin.createTopics(
                        missing.stream().map(topic -> describe(topic, replicas)).toList())
                .values();
        Set<Topic> lacking = EnumSet.noneOf(Topic.class);
        for (Topic topic : missing) {
            String name = wire.topic(topic);
            try {
                answer(Objects.requireNonNull(created.get(name)));
            } catch (TopicExistsException e) {
                LOG.debug("Another service has just created {}", name);
            } catch (KafkaException e) {
                boolean isSettingRefused = TopicOverrides.isRefusal(e);
                if (!OPTIONAL.contains(topic) || !(isSettingRefused || e instanceof AuthorizationException)) {
                    String hint = isSettingRefused ? "; " + TopicOverrides.HINT : "";
                    throw new InputException("cannot create the topic " + name + ": " + e.getMessage() + hint, e);
                }
                lacking.add(topic);
            }
        }
        return lacking;
    }

    private NewTopic describe(Topic topic, short replicas) {
        int partitions = SINGLE_PARTITION.contains(topic) ? 1 : connection.partitions();
        return new NewTopic(wire.topic(topic), partitions, replicas).configs(overrides.applyTo(topic, configOf(topic)));
    }

    private static Map<String, String> configOf(Topic topic) {
        return switch (topic.keeping()) {
            case RECENT ->
                Map.of(
                        TopicConfig.CLEANUP_POLICY_CONFIG,
                        TopicConfig.CLEANUP_POLICY_DELETE,
                        TopicConfig.RETENTION_MS_CONFIG,
                        millis(topic == Topic.REJECTS ? REJECTS_KEPT : WEEK),
                        TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG,
                        timestampsOf(topic).name);
            // The segment being written is never compacted, so it is kept short.
            case CURRENT ->
                Map.of(
                        TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT,
                        TopicConfig.SEGMENT_BYTES_CONFIG, Integer.toString(64 << 20),
                        TopicConfig.SEGMENT_MS_CONFIG, millis(Duration.ofDays(1)));
            case RECENT_AND_CURRENT ->
                Map.of(
                        TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT,
                        TopicConfig.MIN_COMPACTION_LAG_MS_CONFIG, millis(topic == Topic.PANELS ? PANELS_KEPT : WEEK),
                        TopicConfig.SEGMENT_MS_CONFIG, millis(Duration.ofDays(1)));
        };
    }

    /** Retention goes by timestamps. A producer may stamp the data's time, and old data would then be deleted unread. */
    private static TimestampType timestampsOf(Topic topic) {
        return topic == Topic.OBSERVATIONS ? TimestampType.LOG_APPEND_TIME : TimestampType.CREATE_TIME;
    }

    private void checkCompaction(List<Topic> existing) {
        Map<ConfigResource, Topic> topics = existing.stream()
                .collect(Collectors.toMap(
                        topic -> new ConfigResource(ConfigResource.Type.TOPIC, wire.topic(topic)), topic -> topic));
        admin.describeConfigs(topics.keySet()).values().forEach((resource, config) -> {
            try {
                check(Objects.requireNonNull(topics.get(resource)), answer(config));
            } catch (AuthorizationException | RetriableException e) {
                LOG.debug("Cannot check the settings of {}", resource.name(), e);
            }
        });
    }

    private void check(Topic topic, Config config) {
        String policy = config.get(TopicConfig.CLEANUP_POLICY_CONFIG).value();
        if (topic.keeping() != Topic.Keeping.RECENT && !policy.equals(TopicConfig.CLEANUP_POLICY_COMPACT)) {
            throw lossy(topic, policy, "set it to compact");
        }
        // Many of their records share a key, and compaction may remove all but the last before they are read.
        boolean sharesKeys = topic == Topic.OBSERVATIONS || topic == Topic.SCORES;
        if (sharesKeys && policy.contains(TopicConfig.CLEANUP_POLICY_COMPACT) && !lagsAWeek(config)) {
            throw lossy(topic, policy, "set it to delete, or min.compaction.lag.ms to a week or more");
        }
        ConfigEntry timestamps = config.get(TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG);
        if (topic == Topic.OBSERVATIONS
                && timestamps != null
                && !timestampsOf(topic).name.equals(timestamps.value())) {
            LOG.warn(
                    "Set message.timestamp.type=LogAppendTime on {}, or records stamped with an old time may be deleted unread",
                    wire.topic(topic));
        }
    }

    private static boolean lagsAWeek(Config config) {
        ConfigEntry lag = config.get(TopicConfig.MIN_COMPACTION_LAG_MS_CONFIG);
        return lag != null && Long.parseLong(lag.value()) >= WEEK.toMillis();
    }

    private InputException lossy(Topic topic, String policy, String remedy) {
        return new InputException("the topic " + wire.topic(topic) + " has cleanup.policy=" + policy
                + ", so the broker would delete records that are still needed; " + remedy);
    }

    private static String millis(Duration span) {
        return Long.toString(span.toMillis());
    }
}
