package faircast.cli;

import faircast.core.InputException;
import faircast.embedded.Loopback;
import faircast.kafka.cluster.Cluster;
import faircast.kafka.cluster.Connection;
import faircast.kafka.wire.Wire;
import java.net.URI;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that talks to Kafka. */
final class ClusterOptions {
    static final int KAFKA_PORT = 9092;
    static final int REGISTRY_PORT = 8081;

    @Option(
            names = "--bootstrap",
            paramLabel = "HOSTS",
            defaultValue = "${env:FAIRCAST_BOOTSTRAP}",
            description = "Kafka's brokers. Default: FAIRCAST_BOOTSTRAP, or the embedded one.")
    private @Nullable String bootstrap;

    @Option(
            names = "--registry",
            paramLabel = "URL",
            defaultValue = "${env:FAIRCAST_REGISTRY}",
            description = "The schema registry. Default: FAIRCAST_REGISTRY, or the embedded one.")
    private @Nullable URI registry;

    @Option(
            names = "--client-properties",
            paramLabel = "FILE",
            defaultValue = "${env:FAIRCAST_CLIENT_PROPERTIES}",
            description = "Kafka client settings and registry credentials (see docs/operations.md).")
    private @Nullable Path propertiesFile;

    @Option(
            names = "--prefix",
            paramLabel = "TEXT",
            defaultValue = "${env:FAIRCAST_PREFIX:-" + Wire.DEFAULT_PREFIX + "}",
            description = "The start of topic names. Default: FAIRCAST_PREFIX, or " + Wire.DEFAULT_PREFIX)
    private String prefix = Wire.DEFAULT_PREFIX;

    @Option(
            names = "--partitions",
            paramLabel = "N",
            defaultValue = "${env:FAIRCAST_PARTITIONS}",
            description = "For topics that have to be created. Default: FAIRCAST_PARTITIONS.")
    private @Nullable Integer partitions;

    @Option(
            names = "--replication",
            paramLabel = "N",
            defaultValue = "${env:FAIRCAST_REPLICATION}",
            description = "Likewise. Default: FAIRCAST_REPLICATION, or up to 3.")
    private @Nullable Short replication;

    /** Connects to the cluster that the options name, or else to the embedded pair on its usual ports. */
    Cluster connect() {
        return Cluster.connect(connection());
    }

    Connection connection() {
        if (bootstrap != null && registry == null && !bootstrap.matches("(localhost|127\\.0\\.0\\.1):\\d+")) {
            throw new InputException("--bootstrap needs --registry, the address of that cluster's schema registry");
        }
        return connection(
                Objects.requireNonNullElse(bootstrap, Loopback.HOST + ":" + KAFKA_PORT),
                Objects.requireNonNullElse(registry, URI.create("http://" + Loopback.HOST + ":" + REGISTRY_PORT)),
                Connection.DEFAULT_PARTITIONS);
    }

    /** The user's own cluster, if the options name one. */
    Optional<Connection> external() {
        if (bootstrap == null && registry == null) {
            return Optional.empty();
        }
        if (bootstrap == null || registry == null) {
            throw new InputException("give both --bootstrap and --registry, or neither for the embedded pair");
        }
        return Optional.of(connection(bootstrap, registry, Connection.DEFAULT_PARTITIONS));
    }

    Connection connection(String brokers, URI schemas, int usualPartitions) {
        return new Connection(
                brokers,
                schemas,
                prefix,
                ClientProperties.of(Optional.ofNullable(propertiesFile), System.getenv()),
                Objects.requireNonNullElse(partitions, usualPartitions),
                Optional.ofNullable(replication));
    }
}
