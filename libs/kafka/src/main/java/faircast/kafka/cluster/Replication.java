package faircast.kafka.cluster;

import static faircast.kafka.topics.Answers.answer;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.admin.SupportedVersionRange;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.errors.UnsupportedVersionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** How many replicas a cluster's topics should have, and whether they have too few. */
final class Replication {
    private static final Logger LOG = LoggerFactory.getLogger(Replication.class);
    private static final int USUAL_REPLICAS = 3;

    /** The embedded broker has one replica, and is safe because it is never fenced while it runs. */
    private static final String EMBEDDED_RACK = "faircast-embedded";

    /** No request gives a broker's release, but the newest metadata version that it knows tells: this is 4.3's first. */
    private static final int FIRST_METADATA_VERSION_TO_DROP_MARKERS = 30;

    private static final String OFFSETS_TOPIC = "__consumer_offsets";

    private final Admin admin;
    private final Connection connection;

    Replication(Admin admin, Connection connection) {
        this.admin = admin;
        this.connection = connection;
    }

    short forNewTopics() {
        return connection.replication().orElseGet(() ->
                (short) Math.min(USUAL_REPLICAS, brokers().size()));
    }

    /** The warning for a cluster that can lose a transaction's markers, as docs/stream.md describes. */
    Optional<String> exposure() {
        try {
            if (isEmbedded() || !dropsMarkers()) {
                return Optional.empty();
            }
            return topicsWithOneReplica().stream()
                    .findFirst()
                    .map(
                            topic -> "This cluster runs Kafka 4.3 or later, and " + topic
                                    + " has one replica. When its broker"
                                    + " stops or stalls, Kafka can lose the end of a transaction, and readers then wait for good or see"
                                    + " aborted records. Give every topic three replicas, or run Kafka 4.2 (see docs/stream.md).");
        } catch (KafkaException e) {
            LOG.debug("Cannot tell whether the cluster can lose markers", e);
            return Optional.empty();
        }
    }

    /** One that is down counts, or topics that were made during a rolling restart would have too few replicas for good. */
    private Collection<Node> brokers() {
        try {
            return answer(admin.describeCluster(new DescribeClusterOptions().includeFencedBrokers(true))
                    .nodes());
        } catch (UnsupportedVersionException beforeKafka4) {
            return answer(admin.describeCluster().nodes());
        }
    }

    boolean isEmbedded() {
        return brokers().stream().allMatch(broker -> EMBEDDED_RACK.equals(broker.rack()));
    }

    private boolean dropsMarkers() {
        SupportedVersionRange known = answer(admin.describeFeatures().featureMetadata())
                .supportedFeatures()
                .get("metadata.version");
        return known != null && known.maxVersion() >= FIRST_METADATA_VERSION_TO_DROP_MARKERS;
    }

    /** Among those that our transactions write to. */
    private List<String> topicsWithOneReplica() {
        List<String> ours = answer(admin.listTopics(new ListTopicsOptions().listInternal(true))
                        .names())
                .stream()
                .filter(name -> name.startsWith(connection.prefix()) || name.equals(OFFSETS_TOPIC))
                .toList();
        return answer(admin.describeTopics(ours).allTopicNames()).values().stream()
                .filter(topic -> topic.partitions().stream()
                        .anyMatch(partition -> partition.replicas().size() == 1))
                .map(TopicDescription::name)
                .sorted()
                .toList();
    }
}
