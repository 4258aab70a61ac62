package faircast.kafka.cluster;

import static faircast.kafka.topics.Answers.answer;

import faircast.Observation;
import faircast.core.InputException;
import faircast.kafka.registry.RegistryAccess;
import faircast.kafka.registry.RegistryClient;
import faircast.kafka.registry.RegistryUnavailableException;
import faircast.kafka.registry.SchemaRegistry;
import faircast.kafka.topics.TopicOverrides;
import faircast.kafka.wire.Keyed;
import faircast.kafka.wire.Topic;
import faircast.kafka.wire.Wire;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.SslAuthenticationException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.utils.Utils;

/** A cluster that has been reached, and that has Faircast's topics. It makes the clients that talk to it. */
public final class Cluster implements AutoCloseable {
    private static final Duration ABSENT_BROKER_TIMEOUT = Duration.ofSeconds(8);
    private static final Duration BUSY_BROKER_TIMEOUT = Duration.ofSeconds(45);
    private static final int CONNECT_MILLIS = 1_000;
    private static final Pattern MISSING_CLASS = Pattern.compile("No LoginModule found|Class \\S+ could not be found");

    private final Connection connection;
    private final Admin admin;
    private final Wire wire;
    private final Replication replication;
    private final Set<Topic> lacking = EnumSet.noneOf(Topic.class);

    private Cluster(Connection connection, Admin admin, Wire wire) {
        this.connection = connection;
        this.admin = admin;
        this.wire = wire;
        this.replication = new Replication(admin, connection);
    }

    /** Creates the topics that are missing. Throws {@link InputException} if either server cannot be used. */
    public static Cluster connect(Connection connection) {
        SchemaRegistry registry =
                new RegistryClient(connection.registry(), new RegistryAccess(connection.properties()));
        Cluster cluster = new Cluster(connection, adminOf(connection), new Wire(registry, connection.prefix()));
        try {
            cluster.requireBroker();
            cluster.requireRegistry();
            cluster.lacking.addAll(new TopicSetup(cluster.admin, connection, cluster.wire, cluster.replication).run());
            return cluster;
        } catch (RuntimeException e) {
            cluster.close();
            throw e;
        }
    }

    /** What to tell the user, if a failure was caused by a missing ACL, or by a topic setting that the cluster refuses. */
    public static Optional<String> refusalBehind(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .filter(cause -> cause instanceof AuthorizationException || TopicOverrides.isRefusal(cause))
                .findFirst()
                .map(refusal -> "Kafka does not allow it (" + refusal.getMessage() + "); "
                        + (TopicOverrides.isRefusal(refusal)
                                ? TopicOverrides.HINT
                                : "docs/operations.md lists the ACLs"));
    }

    public Connection connection() {
        return connection;
    }

    public Wire wire() {
        return wire;
    }

    public String topic(Topic topic) {
        return wire.topic(topic);
    }

    /** False only for a topic that release 1.0 lacked, where it was missing on connecting and could not be created. */
    public boolean has(Topic topic) {
        return !lacking.contains(topic);
    }

    /** The replicas that a new topic gets: the connection's, or else one on each broker, up to three. */
    public short replicas() {
        return replication.forNewTopics();
    }

    /** A warning, if this release of Kafka can lose the end of a transaction when one broker is down. */
    public Optional<String> exposure() {
        return replication.exposure();
    }

    /** Whether it is the broker that {@code faircast serve} runs. */
    public boolean isEmbedded() {
        return replication.isEmbedded();
    }

    /** The Kafka cluster id. */
    public String id() {
        return answer(admin.describeCluster().clusterId());
    }

    /** How many records a role's topology has yet to commit, over all the partitions that it has begun to read. */
    public long lagOf(String role) {
        Map<TopicPartition, Long> committed = committedBy(role);
        Map<TopicPartition, Long> ends = ends(committed.keySet());
        return committed.entrySet().stream()
                .mapToLong(entry -> Math.max(0, ends.getOrDefault(entry.getKey(), 0L) - entry.getValue()))
                .sum();
    }

    /** How far a role's topology has committed, in each partition that it has begun to read. */
    public Map<TopicPartition, Long> committedBy(String role) {
        Map<TopicPartition, Long> committed = new HashMap<>();
        answer(admin.listConsumerGroupOffsets(connection.prefix() + role).partitionsToOffsetAndMetadata())
                .forEach((partition, offset) -> {
                    if (offset != null) {
                        committed.put(partition, offset.offset());
                    }
                });
        return committed;
    }

    /**
     * An idempotent producer, which the caller closes. It sends one request at a time. A broker that is still opening a
     * partition refuses the first request and may take the second, after which it never takes the first (KAFKA-15591).
     */
    public Producer<byte[], byte[]> producer() {
        return producer(Map.of(ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION, "1"));
    }

    /** A record for a {@link #producer}. Its timestamp will be the wall clock. */
    public ProducerRecord<byte[], byte[]> record(Topic topic, Keyed keyed) {
        return new ProducerRecord<>(topic(topic), keyed.keyBytes(), keyed.value());
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }

    Producer<byte[], byte[]> producer(Map<String, String> required) {
        Properties properties = connection.clientProperties(Map.of(
                ProducerConfig.COMPRESSION_TYPE_CONFIG, "lz4",
                ProducerConfig.BATCH_SIZE_CONFIG, 128 * 1_024,
                ProducerConfig.LINGER_MS_CONFIG, 10,
                ProducerConfig.MAX_BLOCK_MS_CONFIG, 30_000,
                ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, 45_000));
        properties.putAll(required);
        return new KafkaProducer<>(properties, new ByteArraySerializer(), new ByteArraySerializer());
    }

    /** Where each partition ends now. Records of open transactions count, so that a reader waits for their outcome. */
    public Map<TopicPartition, Long> ends(Collection<TopicPartition> partitions) {
        Map<TopicPartition, OffsetSpec> latest = new HashMap<>();
        partitions.forEach(partition -> latest.put(partition, OffsetSpec.latest()));
        Map<TopicPartition, Long> ends = new HashMap<>();
        answer(admin.listOffsets(latest).all()).forEach((partition, end) -> ends.put(partition, end.offset()));
        return ends;
    }

    private static Admin adminOf(Connection connection) {
        try {
            return Admin.create(connection.clientProperties(Map.of()));
        } catch (KafkaException e) {
            Throwable cause = e;
            while (cause.getCause() != null) {
                cause = cause.getCause();
            }
            // The JAAS parser quotes the text that it stops at, which may be part of the password.
            if (Stream.of(cause.getStackTrace())
                    .anyMatch(frame -> frame.getClassName().contains(".JaasC"))) {
                throw new InputException("sasl.jaas.config is missing or cannot be read; it has the form"
                        + " <login module> required username=\"...\" password=\"...\";");
            }
            String why = String.valueOf(cause.getMessage());
            String hint = MISSING_CLASS.matcher(why).find()
                    ? "; if it is in a jar of yours, name that in FAIRCAST_CLASSPATH"
                    : "";
            throw new InputException("cannot use Kafka at " + connection.bootstrap() + ": " + why + hint, e);
        }
    }

    private void requireBroker() {
        try {
            Duration wait = isListening() ? BUSY_BROKER_TIMEOUT : ABSENT_BROKER_TIMEOUT;
            answer(admin.describeCluster(new DescribeClusterOptions().timeoutMs((int) wait.toMillis()))
                    .clusterId());
        } catch (SslAuthenticationException e) {
            throw new InputException(
                    "TLS with Kafka at " + connection.bootstrap()
                            + " failed; check ssl.truststore.location, and that the certificate names that host",
                    e);
        } catch (AuthenticationException e) {
            throw new InputException(
                    "Kafka at " + connection.bootstrap() + " refused our credentials: " + e.getMessage(), e);
        } catch (KafkaException e) {
            throw new InputException(
                    "no Kafka broker answers at " + connection.bootstrap()
                            + "; start one with \"faircast serve\", or check --bootstrap and security.protocol",
                    e);
        }
    }

    /**
     * Whether a bootstrap address accepts connections. If so, the broker may be busy or still starting, and gets a
     * longer timeout.
     */
    private boolean isListening() {
        return Stream.of(connection.bootstrap().split(",", -1))
                .map(String::strip)
                .anyMatch(address -> {
                    try (Socket socket = new Socket()) {
                        socket.connect(
                                new InetSocketAddress(
                                        Utils.getHost(address), Objects.requireNonNullElse(Utils.getPort(address), 0)),
                                CONNECT_MILLIS);
                        return true;
                    } catch (IOException | IllegalArgumentException e) {
                        return false;
                    }
                });
    }

    /** Registering the observations' schema also lets producers look it up. */
    private void requireRegistry() {
        try {
            wire.codec(Topic.OBSERVATIONS, Observation.class);
        } catch (RegistryUnavailableException e) {
            throw new InputException(e.getMessage() + "; check --registry and its settings", e);
        }
    }
}
