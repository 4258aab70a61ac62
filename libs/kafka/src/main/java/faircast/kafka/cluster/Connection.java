package faircast.kafka.cluster;

import faircast.core.InputException;
import faircast.kafka.registry.RegistryAccess;
import faircast.kafka.wire.Wire;
import java.net.URI;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import org.apache.kafka.clients.CommonClientConfigs;

/**
 * How to reach a cluster and its registry.
 *
 * @param prefix the start of the name of every topic, group and transaction
 * @param properties Kafka client settings, such as those for SASL and TLS, and those of {@link RegistryAccess}
 * @param partitions for each busy topic that has to be created
 * @param replication for each topic that has to be created; absent for one on each broker, up to three
 */
public record Connection(
        String bootstrap,
        URI registry,
        String prefix,
        Map<String, String> properties,
        int partitions,
        Optional<Short> replication) {
    public static final int DEFAULT_PARTITIONS = 4;

    public Connection {
        if (!prefix.matches("[A-Za-z0-9._-]{0,100}")) {
            throw new InputException(
                    "the prefix \"" + prefix + "\" must be up to 100 letters, digits, dots, dashes and underscores");
        }
        if (registry.getUserInfo() != null) {
            throw new InputException("the registry's address must not hold credentials; set basic.auth.user.info");
        }
        if (registry.getHost() == null || !String.valueOf(registry.getScheme()).matches("https?")) {
            throw new InputException("the registry's address must be a URL such as http://localhost:8081");
        }
        if (partitions < 1 || replication.orElse((short) 1) < 1) {
            throw new InputException("the numbers of partitions and replicas must be 1 or more");
        }
        properties = Map.copyOf(properties);
    }

    /** A cluster that needs no credentials, with the default prefix. */
    public static Connection to(String bootstrap, URI registry) {
        return new Connection(bootstrap, registry, Wire.DEFAULT_PREFIX, Map.of(), DEFAULT_PARTITIONS, Optional.empty());
    }

    public Connection withPrefix(String other) {
        return new Connection(bootstrap, registry, other, properties, partitions, replication);
    }

    public Connection withPartitions(int count) {
        return new Connection(bootstrap, registry, prefix, properties, count, replication);
    }

    /** What every Kafka client is given: the defaults, then the user's settings, then the brokers' addresses. */
    public Properties clientProperties(Map<String, ?> defaults) {
        Properties client = new Properties();
        // Clients otherwise push their metrics to any broker that asks for them.
        client.put(CommonClientConfigs.ENABLE_METRICS_PUSH_CONFIG, "false");
        client.putAll(defaults);
        client.putAll(properties);
        client.keySet().removeIf(key -> RegistryAccess.owns(key.toString()));
        client.put(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, bootstrap);
        return client;
    }

    /** Leaves out the properties, which hold secrets. */
    @Override
    public String toString() {
        return "Kafka at " + bootstrap + ", registry at " + registry;
    }
}
